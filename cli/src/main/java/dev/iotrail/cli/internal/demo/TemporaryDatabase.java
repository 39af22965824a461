package dev.iotrail.cli.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The folder of the demo's database, which is of no use once it has been recorded. */
final class TemporaryDatabase implements AutoCloseable {
  private final Path folder;

  TemporaryDatabase() throws IOException {
    folder = Files.createTempDirectory("iotrail-demo");
    // For Ctrl-C, which skips close.
    folder.toFile().deleteOnExit();
    folder.resolve("shop.mv.db").toFile().deleteOnExit();
  }

  Path folder() {
    return folder;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
