package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the data of the live cases, and runs {@link LiveProgram} on it in fresh JVMs. */
final class LiveRuns {
  static final int LARGE_MEBIBYTES = 320;
  static final int HOT_MEBIBYTES = 24;

  /** What one run took. */
  record Run(double seconds, long deviceBytes) {}

  private final Path scratch;
  private int traces;

  LiveRuns(Path scratch) {
    this.scratch = scratch;
  }

  /** A folder with the large file and the hot one. */
  Path files() throws IOException {
    Path folder = scratch.resolve("files");
    if (!Files.exists(folder)) {
      Files.createDirectory(folder);
      write(folder.resolve(LiveProgram.LARGE), LARGE_MEBIBYTES);
      write(folder.resolve(LiveProgram.HOT), HOT_MEBIBYTES);
    }
    return folder;
  }

  /** A workload's data. Its runs may change that, so each call gives a fresh copy. */
  Path dataOf(String workload) throws IOException, InterruptedException {
    Path original = scratch.resolve(workload + ".original");
    Path copy = scratch.resolve(workload);
    if (!Files.exists(original)) {
      TimedRun.of(
          Commands.workload(
              Commands.allowNativeAccess(), workload, original, LiveProgram.SCALE, "prepare"));
    } else {
      Scratch.delete(copy);
    }
    TimedRun.of(Commands.words("cp", "-a", original, copy));
    return copy;
  }

  Path newTrace() {
    return scratch.resolve("trace" + traces++);
  }

  /** Drops the pages of the folder's own files. */
  static Path cold(Path folder) throws IOException, InterruptedException {
    String drop = "of={} oflag=nocache conv=nocreat,notrunc,fdatasync count=0 status=none";
    TimedRun.of(
        Commands.words(
            "find", folder, "-type", "f", "-exec", "dd", List.of(drop.split(" ", -1)), ";"));
    return folder;
  }

  /** Without the agent if {@code options} is null. */
  static Run run(String work, Path folder, @Nullable String options)
      throws IOException, InterruptedException {
    List<String> flags = new ArrayList<>(Commands.allowNativeAccess());
    if (options != null) {
      flags.add(Commands.agent("include=" + folder + "," + options));
    }
    List<String> lines =
        TimedRun.of(Commands.java(flags, LiveProgram.class, work, folder)).out().lines().toList();
    String[] figures = lines.get(lines.size() - 1).split(" ", -1);
    return new Run(Double.parseDouble(figures[0]), Long.parseLong(figures[1]));
  }

  static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private static void write(Path file, int mebibytes) throws IOException {
    byte[] bytes = new byte[1 << 20];
    new Random(1).nextBytes(bytes);
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < mebibytes; i++) {
        out.write(bytes);
      }
    }
  }
}
