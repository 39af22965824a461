package dev.iotrail.spark;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Random;

/** The recorded program: a loop and look-ups, from two call sites. */
public final class FileWork {
  private static final int BLOCKS = 400;

  private FileWork() {}

  public static void main(String[] args) throws IOException {
    byte[] block = new byte[4096];
    Random random = new Random(1);
    try (RandomAccessFile file = new RandomAccessFile("data.bin", "rw")) {
      file.setLength((long) BLOCKS * block.length);
      for (long i = 0; i < 5 * BLOCKS; i++) {
        file.seek(i % BLOCKS * block.length);
        file.readFully(block);
        file.seek(random.nextLong(BLOCKS / 10) * block.length);
        file.readFully(block);
      }
    }
  }
}
