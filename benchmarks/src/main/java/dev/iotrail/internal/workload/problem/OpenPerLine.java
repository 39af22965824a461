package dev.iotrail.internal.workload.problem;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** An audit log that is opened for each entry, or once. */
final class OpenPerLine implements Problem {
  private static final int ENTRIES = 6000;
  private static final int ENTRY = 1200;

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    File log = folder.resolve("audit").toFile();
    for (int i = 0; i < ENTRIES * scale; i++) {
      try (OutputStream out = new FileOutputStream(log, true)) {
        out.write(new byte[ENTRY]);
      }
    }
    return log.length();
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    File log = folder.resolve("audit").toFile();
    try (OutputStream out = new FileOutputStream(log, true)) {
      for (int i = 0; i < ENTRIES * scale; i++) {
        out.write(new byte[ENTRY]);
      }
    }
    return log.length();
  }
}
