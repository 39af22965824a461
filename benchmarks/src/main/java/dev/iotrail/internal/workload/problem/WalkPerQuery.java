package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A tree that is walked for each query, or once. */
final class WalkPerQuery implements Problem {
  private static final int FILES = 600;
  private static final int QUERIES = 40;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    for (int i = 0; i < FILES; i++) {
      Files.createFile(
          Files.createDirectories(folder.resolve("album" + i % 20)).resolve("track" + i));
    }
  }

  @Override
  public long faulty(Path folder, int scale) throws IOException {
    long found = 0;
    for (int query = 0; query < QUERIES * scale; query++) {
      try (Stream<Path> paths = Files.walk(folder)) {
        found += matches(paths.toList(), query);
      }
    }
    return found;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long found = 0;
    try (Stream<Path> paths = Files.walk(folder)) {
      List<Path> all = paths.toList();
      for (int query = 0; query < QUERIES * scale; query++) {
        found += matches(all, query);
      }
    }
    return found;
  }

  private static long matches(List<Path> paths, int query) {
    Path name = Path.of("track" + query);
    return paths.stream().filter(path -> path.endsWith(name)).count();
  }
}
