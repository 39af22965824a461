package dev.iotrail.it.cache.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Hosts that the cache must leave unharmed. Each prints "done". */
public final class Host {
  private static final Path FILE = Path.of("data/file");
  private static final int BLOCK = 4096;

  private Host() {}

  public static void main(String[] args) throws Exception {
    switch (args[0]) {
      case "offsets" -> offsets(Integer.parseInt(args[1]));
      case "fill" -> fill(Long.parseLong(args[1]));
      case "files" -> manyFiles();
      case "outside" -> outsideChange();
      default -> ownOutput();
    }
    System.out.println("done");
  }

  /** The agent turns off somewhere in here, with two offsets left behind. */
  private static void offsets(int passes) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of("expected"));
    try (FileInputStream idle = new FileInputStream(FILE.toFile());
        RandomAccessFile busy = new RandomAccessFile(FILE.toFile(), "r")) {
      Expect.bytes("before", idle.readNBytes(100), Arrays.copyOf(bytes, 100));
      for (int pass = 0; pass < passes; pass++) {
        busy.seek(0);
        for (int at = 0; at < bytes.length; at++) {
          Expect.equal("byte", (byte) busy.read(), bytes[at]);
        }
        Expect.equal("position", busy.getFilePointer(), (long) bytes.length);
      }
      Expect.bytes("after", idle.readAllBytes(), Arrays.copyOfRange(bytes, 100, bytes.length));
    }
  }

  /** Reads a sparse file twice, and then takes the direct memory that the JVM allows. */
  private static void fill(long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(FILE.toFile(), "rw")) {
      file.setLength(bytes);
      ByteBuffer buffer = ByteBuffer.allocate(16 * BLOCK);
      for (long at = 0; at < 2 * bytes; at += buffer.capacity()) {
        file.getChannel().read(buffer.clear(), at % bytes);
      }
    }
    ByteBuffer.allocateDirect(7 << 20);
  }

  private static void manyFiles() throws IOException {
    try (FileChannel first = FileChannel.open(FILE)) {
      byte[] expected = Sample.read(first);
      for (int i = 0; i < 5000; i++) {
        byte[] bytes = Sample.bytes(i, 50);
        Path path = Files.write(Path.of("data", "small" + i), bytes);
        Expect.bytes("small file", Files.readAllBytes(path), bytes);
      }
      Expect.bytes("a file that was open all along", Sample.read(first), expected);
    }
  }

  private static void outsideChange() throws Exception {
    try (Outsider outsider = new Outsider();
        Sample sample = new Sample()) {
      sample.settle();
      outsider.rewrite(sample.path, 3);
      sample.expect(Sample.bytes(3, Sample.SIZE));
    }
  }

  /** Standard output is the cached file. */
  private static void ownOutput() throws IOException {
    try (FileChannel channel = FileChannel.open(FILE)) {
      for (int i = 1; i <= 3; i++) {
        System.out.println("x");
        Expect.equal("output", new String(Sample.read(channel)), "x\n".repeat(i));
      }
    }
  }
}
