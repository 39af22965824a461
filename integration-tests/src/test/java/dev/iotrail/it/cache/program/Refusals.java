package dev.iotrail.it.cache.program;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.NonReadableChannelException;
import java.util.Arrays;
import java.util.List;

/** Reads that the JDK or the kernel refuses are refused though their bytes are cached. */
final class Refusals {
  private static final int BLOCK = 4096;

  private Refusals() {}

  static void addTo(Scenarios all) {
    all.add("heap, direct and sliced buffers", Refusals::buffers);
    all.add(
        "a read-only buffer",
        s ->
            Expect.thrown(
                IllegalArgumentException.class,
                () -> s.reader.read(ByteBuffer.allocate(9).asReadOnlyBuffer())));
    all.add("bounds outside the array", Refusals::bounds);
    all.add("a closed file", Refusals::closed);
    all.add("a write-only descriptor", Refusals::writeOnly);
    all.add("an interrupt", Refusals::interrupt);
    all.add("O_DIRECT and its alignment", Refusals::direct);
  }

  private static void buffers(Sample sample) throws Exception {
    for (ByteBuffer whole : List.of(ByteBuffer.allocate(9000), ByteBuffer.allocateDirect(9000))) {
      ByteBuffer slice = whole.slice(3, 8000).position(4);
      Expect.equal("count", sample.reader.read(slice, 4000), 7996);
      Expect.equal("position", slice.position(), 8000);
      ByteBuffer expected = ByteBuffer.allocate(9000).put(7, sample.original, 4000, 7996);
      Expect.equal("the bytes and their margins", whole, expected);
    }
  }

  private static void bounds(Sample sample) throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(sample.path.toFile(), "r")) {
      sample.warm();
      Expect.thrown(IndexOutOfBoundsException.class, () -> file.read(new byte[4], 2, 3));
      Expect.thrown(IndexOutOfBoundsException.class, () -> file.read(new byte[4], -1, 3));
      Expect.thrown(
          IndexOutOfBoundsException.class, () -> file.read(new byte[4], 2, Integer.MAX_VALUE));
      Expect.thrown(NullPointerException.class, () -> file.read(null, 0, 1));
      Expect.equal("an empty read", file.read(new byte[0]), 0);
      Expect.equal("position", file.getFilePointer(), 0L);
    }
  }

  private static void closed(Sample sample) throws Exception {
    RandomAccessFile file = new RandomAccessFile(sample.path.toFile(), "r");
    sample.warm();
    file.read();
    file.close();
    Expect.thrown(IOException.class, file::read);
    Expect.thrown(IOException.class, file::getFilePointer);
    Expect.thrown(IOException.class, () -> file.seek(1));
    sample.reader.close();
    Expect.thrown(ClosedChannelException.class, () -> Sample.read(sample.reader));
  }

  private static void writeOnly(Sample sample) throws Exception {
    try (FileChannel channel = FileChannel.open(sample.path, WRITE);
        FileOutputStream out = new FileOutputStream(sample.path.toFile(), true)) {
      sample.warm();
      Expect.thrown(NonReadableChannelException.class, () -> Sample.read(channel));
      FileInputStream in = new FileInputStream(out.getFD());
      Expect.thrown(IOException.class, () -> Sample.read(in.getChannel()));
    }
  }

  private static void interrupt(Sample sample) throws Exception {
    try (FileInputStream in = new FileInputStream(sample.path.toFile())) {
      Thread.currentThread().interrupt();
      Expect.bytes("a stream ignores it", in.readAllBytes(), sample.original);
      Expect.thrown(ClosedByInterruptException.class, () -> Sample.read(sample.reader));
      Expect.equal("the flag", Thread.interrupted(), true);
      Expect.equal("the channel is open", sample.reader.isOpen(), false);
    }
  }

  private static void direct(Sample sample) throws Exception {
    FileChannel channel;
    try {
      channel = FileChannel.open(sample.path, READ, Handle.directOption());
    } catch (IOException | UnsupportedOperationException notOnThisFileSystem) {
      return;
    }
    try (channel) {
      ByteBuffer area = ByteBuffer.allocateDirect(8 * BLOCK).alignedSlice(BLOCK);
      for (int pass = 0; pass < 2; pass++) {
        Expect.equal("count", channel.read(area.clear(), BLOCK), Sample.SIZE - BLOCK);
        byte[] expected = Arrays.copyOfRange(sample.original, BLOCK, Sample.SIZE);
        Expect.equal("bytes", area.flip(), ByteBuffer.wrap(expected));
      }
      Expect.thrown(IOException.class, () -> channel.read(area.clear(), 1));
      Expect.thrown(IOException.class, () -> channel.read(area.clear().limit(100), 0));
      Expect.thrown(IOException.class, () -> channel.read(area.clear().slice(1, BLOCK), 0));
    }
  }
}
