package dev.iotrail.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * A JVM that stays up and answers each line with one measurement, so that the rounds of several can
 * alternate and a drift of the machine cancels out.
 */
public final class RoundProcess implements AutoCloseable {
  private final Process process;

  public RoundProcess(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  public double round(String request) throws IOException {
    Writer requests = process.outputWriter(UTF_8);
    requests.write(request + "\n");
    requests.flush();
    String answer = process.inputReader(UTF_8).readLine();
    if (answer == null) {
      throw new IOException("a worker ended before it answered " + request);
    }
    return Double.parseDouble(answer);
  }

  /** Lets it finish its recording. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
