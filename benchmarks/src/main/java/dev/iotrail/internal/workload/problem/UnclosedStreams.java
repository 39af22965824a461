package dev.iotrail.internal.workload.problem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Streams of lines that are left open, or closed. */
final class UnclosedStreams implements Problem {
  private static final int FILES = 200;

  @Override
  public void prepare(Path folder, int scale) throws IOException {
    for (int i = 0; i < FILES; i++) {
      Files.writeString(folder.resolve("note" + i), "one\ntwo\n");
    }
  }

  @Override
  @SuppressWarnings("StreamResourceLeak") // That is the fault.
  public long faulty(Path folder, int scale) throws IOException {
    long lines = 0;
    List<Stream<String>> all = new ArrayList<>();
    for (int i = 0; i < FILES; i++) {
      all.add(Files.lines(folder.resolve("note" + i)));
      lines += all.get(i).count();
    }
    return lines;
  }

  @Override
  public long fixed(Path folder, int scale) throws IOException {
    long lines = 0;
    for (int i = 0; i < FILES; i++) {
      try (Stream<String> note = Files.lines(folder.resolve("note" + i))) {
        lines += note.count();
      }
    }
    return lines;
  }
}
