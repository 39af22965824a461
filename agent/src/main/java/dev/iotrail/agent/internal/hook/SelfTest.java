package dev.iotrail.agent.internal.hook;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.iotrail.agent.internal.event.EventConsumer;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Needs;
import dev.iotrail.agent.internal.event.Operation;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Does one I/O of each kind and checks what the hooks saw. That also loads and links their code
 * before an application thread can need it in the middle of loading a class.
 *
 * <p>It leaves out syncs, which can take seconds on a busy disk, and asynchronous channels, which
 * start threads. The weaver has checked that their sites exist.
 */
final class SelfTest implements EventConsumer, Consumer<Throwable> {
  private final List<String> seen = new ArrayList<>();
  private final Path folder;
  private final boolean metadata;
  private final File first;
  private final File second;

  /** JDKs differ in the stats that their other calls make. */
  private boolean testingMetadata;

  private volatile @Nullable Throwable fault;

  SelfTest(Path folder, boolean metadata) {
    this.folder = folder;
    this.metadata = metadata;
    first = new File(folder.toFile(), "first");
    second = new File(folder.toFile(), "second");
  }

  void run() throws IOException, HookException {
    try {
      streams();
      randomAccess();
      Files.copy(first.toPath(), second.toPath());
      expect("Files.copy", "OPEN 0 6, READ 0 6, CLOSE 0 0, OPEN 0 0, WRITE 0 6, CLOSE 0 0");
      channels();
      names();
      if (metadata) {
        metadata();
      }
    } finally {
      Files.deleteIfExists(first.toPath());
      Files.deleteIfExists(second.toPath());
    }
  }

  private void streams() throws IOException, HookException {
    try (FileOutputStream out = new FileOutputStream(first)) {
      out.write(1);
      out.write(new byte[7]);
    }
    expect("FileOutputStream", "OPEN 0 0, WRITE 0 1, WRITE 1 7, CLOSE 0 0");
    try (FileInputStream in = new FileInputStream(first)) {
      require(
          in.read() == 1 && in.available() == 7 && in.skip(2) == 2 && in.read(new byte[8]) == 5);
    }
    expect("FileInputStream", "OPEN 0 8, READ 0 1, READ 3 5, CLOSE 0 0");
  }

  private void randomAccess() throws IOException, HookException {
    try (RandomAccessFile file = new RandomAccessFile(first, "rw")) {
      require(file.read() == 1);
      file.write(2);
      file.seek(4);
      require(file.read(new byte[2]) == 2 && file.getFilePointer() == 6);
      file.write(new byte[3]);
      file.setLength(6);
      require(file.getFilePointer() == 6);
    }
    expect(
        "RandomAccessFile",
        "OPEN 0 8, READ 0 1, WRITE 1 1, READ 4 2, WRITE 6 3, TRUNCATE 0 6, CLOSE 0 0");
  }

  private void channels() throws IOException, HookException {
    try (FileChannel channel = FileChannel.open(first.toPath(), READ, WRITE);
        FileChannel other = FileChannel.open(second.toPath(), READ, WRITE)) {
      channel.read(ByteBuffer.allocate(1));
      channel.write(ByteBuffer.allocate(1));
      channel.read(ByteBuffer.allocate(2), 3);
      channel.write(ByteBuffer.allocate(2), 4);
      channel.read(new ByteBuffer[] {ByteBuffer.allocate(2)});
      channel.position(5).write(new ByteBuffer[] {ByteBuffer.allocate(3)});
      // An empty mapping, since any other would stay until a garbage collection.
      channel.truncate(7).map(FileChannel.MapMode.READ_ONLY, 1, 0);
      expect(
          "FileChannel",
          "OPEN 0 6, OPEN 0 6, READ 0 1, WRITE 1 1, READ 3 2, WRITE 4 2, READ 2 2, WRITE 5 3,"
              + " TRUNCATE 0 7, MAP 1 0");
      channel.transferTo(1, 2, other);
      expectInAnyOrder("FileChannel.transferTo", "READ 1 2", "WRITE 0 2");
      channel.transferFrom(other, 3, 4);
      expectInAnyOrder("FileChannel.transferFrom", "READ 2 4", "WRITE 3 4");
    }
    expect("FileChannel.close", "CLOSE 0 0, CLOSE 0 0");
  }

  private void names() throws IOException, HookException {
    Files.delete(second.toPath());
    Files.move(first.toPath(), second.toPath());
    expect("Files", "DELETE 0 6, RENAME 0 0");
    require(second.renameTo(first) && first.delete());
    expect("File", "RENAME 0 0, DELETE 0 7");
  }

  private void metadata() throws IOException, HookException {
    testingMetadata = true;
    require(!first.exists() && !Files.exists(first.toPath()) && first.list() == null);
    expect("a missing file", "STAT 0 0, STAT 0 0, FAILED_OPEN 0 0");
    try (DirectoryStream<Path> names = Files.newDirectoryStream(folder)) {
      require(!names.iterator().hasNext());
    }
    expect("a listing", "LIST 0 0");
    testingMetadata = false;
  }

  private static void require(boolean rightResult) throws HookException {
    if (!rightResult) {
      throw new HookException("in the self-test, a hooked call gave a wrong result");
    }
  }

  private void expectInAnyOrder(String api, String read, String write) throws HookException {
    seen.sort(null);
    expect(api, read + ", " + write);
  }

  private void expect(String api, String wanted) throws HookException {
    String events = String.join(", ", seen);
    seen.clear();
    Throwable failure = fault;
    if (failure != null) {
      throw new HookException("the self-test of " + api + " failed: " + failure, failure);
    }
    if (!events.equals(wanted)) {
      throw new HookException(
          "the self-test of " + api + " saw [" + events + "] instead of [" + wanted + "]");
    }
  }

  @Override
  public Needs needs() {
    return Needs.RECORDING;
  }

  @Override
  public void after(FileEvent event) {
    if (testingMetadata || event.operation != Operation.STAT) {
      seen.add(event.operation.name() + " " + event.offset + " " + event.length);
    }
  }

  @Override
  public void accept(Throwable failure) {
    fault = failure;
  }
}
