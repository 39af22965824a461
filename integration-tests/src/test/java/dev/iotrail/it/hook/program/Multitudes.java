package dev.iotrail.it.hook.program;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;

/** A child that makes 2 to the given power of distinct stacks, and a given number of files. */
public final class Multitudes {
  private Multitudes() {}

  public static void main(String[] args) throws IOException {
    int bits = Integer.parseInt(args[0]);
    try (RandomAccessFile file = new RandomAccessFile("data/stacks", "rw")) {
      for (int route = 0; route < 1 << bits; route++) {
        follow(file, route, bits);
      }
    }
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      File file = new File("data/" + i);
      new FileOutputStream(file).close();
      if (!file.delete()) {
        throw new IOException("cannot delete " + file);
      }
    }
  }

  private static void follow(RandomAccessFile file, int route, int bits) throws IOException {
    if (bits == 0) {
      file.read();
    } else if (route % 2 == 0) {
      follow(file, route / 2, bits - 1);
    } else {
      follow(file, route >> 1, bits - 1);
    }
  }
}
