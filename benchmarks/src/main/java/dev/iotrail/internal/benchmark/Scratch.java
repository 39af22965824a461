package dev.iotrail.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder on the checkout's disk, since the system's may be in memory. */
public record Scratch(Path folder) implements AutoCloseable {
  public static Scratch create() throws IOException {
    Path parent = Files.createDirectories(Commands.ROOT.resolve("target"));
    return new Scratch(Files.createTempDirectory(parent, "scratch"));
  }

  public static void delete(Path tree) throws IOException {
    try (Stream<Path> paths = Files.walk(tree)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  @Override
  public void close() throws IOException {
    delete(folder);
  }
}
