package dev.iotrail.it.project.program;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Opens a file, reads up to 4 KiB of it in one call, and closes it. */
public final class OneRead {
  private OneRead() {}

  public static void main(String[] args) throws IOException {
    try (InputStream in = new FileInputStream(args[0])) {
      in.read(new byte[4096]);
    }
  }
}
