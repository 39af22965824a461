package dev.iotrail.cli.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The folder of the demo's database, which is of no use once it has been recorded. */
final class TemporaryDatabase implements AutoCloseable {
  private final Path folder;

  TemporaryDatabase() throws IOException {
    folder = Files.createTempDirectory(parent(), "iotrail-demo");
    // For Ctrl-C, which skips close.
    folder.toFile().deleteOnExit();
    folder.resolve("shop.mv.db").toFile().deleteOnExit();
    folder.resolve(Receipts.FILE).toFile().deleteOnExit();
  }

  /** The usual temporary folder, unless that is in memory, where a sync costs nothing. */
  private static Path parent() throws IOException {
    Path usual = Path.of(System.getProperty("java.io.tmpdir"));
    Path onDisk = Path.of("/var/tmp");
    return Files.getFileStore(usual).type().equals("tmpfs") && Files.isWritable(onDisk)
        ? onDisk
        : usual;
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
