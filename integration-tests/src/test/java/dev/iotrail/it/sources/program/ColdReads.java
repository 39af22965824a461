package dev.iotrail.it.sources.program;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * A child program that reads the file {@code first}, with reads of {@code second} in between. It
 * prints the bytes that Linux says the process had the device read meanwhile.
 */
public final class ColdReads {
  public static final int BYTES = 48 << 20;

  private static final int BLOCK = 4096;
  private static volatile int sink;

  private ColdReads() {}

  public static void main(String[] args) throws IOException {
    try (FileChannel first = FileChannel.open(Path.of(args[1], "first"));
        FileChannel second = FileChannel.open(Path.of(args[1], "second"))) {
      ByteBuffer mapped =
          args[0].equals("mapped") ? first.map(FileChannel.MapMode.READ_ONLY, 0, BYTES) : null;
      ByteBuffer buffer = ByteBuffer.allocate(args[0].equals("large") ? 1 << 20 : BLOCK);
      ByteBuffer small = ByteBuffer.allocate(BLOCK);
      Random random = new Random(1);
      boolean inOrder = args[0].equals("scan") || args[0].equals("large");
      long before = deviceBytes();
      for (int i = 0; i < (inOrder ? BYTES / buffer.capacity() : 3000); i++) {
        int offset = inOrder ? i * buffer.capacity() : random.nextInt(BYTES / BLOCK) * BLOCK;
        if (mapped != null) {
          sink = mapped.get(offset);
        } else {
          first.read(buffer.clear(), offset);
        }
        second.read(small.clear(), i % 16 * BLOCK);
      }
      System.out.println(deviceBytes() - before);
    }
  }

  private static long deviceBytes() throws IOException {
    return Long.parseLong(
        Files.readString(Path.of("/proc/self/io"))
            .replaceFirst("(?s).*\nread_bytes: (\\d+).*", "$1"));
  }
}
