package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What a whole process took, by the clock and in resident memory, and what it printed. */
record Usage(double seconds, long peakMib, String out) {
  private static final int POLL_MILLIS = 10;

  static Usage of(List<String> command, Map<String, String> environment, Path scratch)
      throws IOException, InterruptedException {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    long peakKib = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peakKib = Math.max(peakKib, peakKib(process));
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command.get(0) + " failed:\n" + Files.readString(err));
    }
    return new Usage(seconds, peakKib >> 10, Files.readString(out));
  }

  /** The median time and the highest peak. */
  static Usage typical(List<Usage> runs) {
    return new Usage(
        Figures.median(runs.stream().map(Usage::seconds).toList()),
        runs.stream().mapToLong(Usage::peakMib).max().orElseThrow(),
        runs.get(0).out);
  }

  /** This process and then another. */
  Usage then(Usage next) {
    return new Usage(seconds + next.seconds, Math.max(peakMib, next.peakMib), out + next.out);
  }

  private static long peakKib(Process process) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.replaceAll("\\D", ""));
        }
      }
      return 0;
    } catch (IOException justEnded) {
      return 0;
    }
  }
}
