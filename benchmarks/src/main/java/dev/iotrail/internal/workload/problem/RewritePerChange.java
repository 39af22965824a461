package dev.iotrail.internal.workload.problem;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A list that is saved whole after each addition, or appended to. */
final class RewritePerChange implements Problem {
  private static final int ITEMS = 100;
  private static final int ITEM = 500;

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    byte[] list = TestFiles.noise(ITEMS * scale * ITEM);
    Path file = folder.resolve("list");
    for (int items = 1; items <= ITEMS * scale; items++) {
      try (OutputStream out = new FileOutputStream(file.toFile())) {
        out.write(list, 0, items * ITEM);
      }
    }
    return Arrays.hashCode(Files.readAllBytes(file));
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    byte[] list = TestFiles.noise(ITEMS * scale * ITEM);
    Path file = folder.resolve("list");
    try (OutputStream out = new FileOutputStream(file.toFile())) {
      for (int item = 0; item < ITEMS * scale; item++) {
        out.write(list, item * ITEM, ITEM);
      }
    }
    return Arrays.hashCode(Files.readAllBytes(file));
  }
}
