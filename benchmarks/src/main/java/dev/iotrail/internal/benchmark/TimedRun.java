package dev.iotrail.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** One whole process: how long it took by the clock, and what it printed on standard output. */
public record TimedRun(double seconds, String out) {
  /** Runs the command to its end. Its standard error is ours, and a failure throws. */
  public static TimedRun of(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    if (status != 0) {
      throw new IOException("exit status " + status + " from " + command + "\n" + out);
    }
    return new TimedRun((System.nanoTime() - start) / 1e9, out);
  }
}
