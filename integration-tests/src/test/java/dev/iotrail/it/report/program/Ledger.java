package dev.iotrail.it.report.program;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;

/** Syncs each entry from a lambda, and does two things that are too small to see. */
public final class Ledger {
  private Ledger() {}

  public static void main(String[] args) throws Exception {
    File file = new File(args[0]);
    probe(file);
    post(file);
    stamp(file);
  }

  private static void probe(File file) {
    System.out.println(file.exists());
  }

  private static void post(File file) throws Exception {
    try (FileOutputStream out = new FileOutputStream(file)) {
      Callable<Void> entry =
          () -> {
            out.write(new byte[1000]);
            out.getFD().sync();
            return null;
          };
      for (int i = 0; i < 20; i++) {
        entry.call();
      }
    }
  }

  private static void stamp(File file) throws IOException {
    try (FileOutputStream out = new FileOutputStream(file, true)) {
      out.write(1);
    }
  }
}
