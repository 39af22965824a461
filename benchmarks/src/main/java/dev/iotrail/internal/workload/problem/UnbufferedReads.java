package dev.iotrail.internal.workload.problem;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Numbers that are read one by one, without a buffer or with one. */
final class UnbufferedReads implements Problem {
  private static final int VALUES = 50_000;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    Files.write(folder.resolve("values"), TestFiles.noise(Long.BYTES * VALUES * scale));
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long sum = 0;
    try (DataInputStream in =
        new DataInputStream(new FileInputStream(folder.resolve("values").toFile()))) {
      for (int i = 0; i < VALUES * scale; i++) {
        sum += in.readLong();
      }
    }
    return sum;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long sum = 0;
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new FileInputStream(folder.resolve("values").toFile())))) {
      for (int i = 0; i < VALUES * scale; i++) {
        sum += in.readLong();
      }
    }
    return sum;
  }
}
