package dev.iotrail.internal.benchmark.cost;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.internal.benchmark.Commands;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One running {@link Worker} for each tool. */
final class Workers implements AutoCloseable {
  private final Map<Tool, Process> processes = new EnumMap<>(Tool.class);

  Workers(Path folder, List<Tool> tools) throws IOException {
    for (Tool tool : tools) {
      // A heap of fixed size, touched in advance, so that no round pays for its growth.
      List<String> flags =
          Commands.words("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", tool.flags(folder));
      ProcessBuilder builder = new ProcessBuilder(Commands.java(flags, Worker.class, folder));
      processes.put(tool, builder.redirectError(ProcessBuilder.Redirect.INHERIT).start());
    }
  }

  /** Runs one round, and returns the nanoseconds that a call took. */
  double round(Tool tool, String work, int calls, int depth, int threads) throws IOException {
    Process process = processes.get(tool);
    if (process == null) {
      throw new IllegalArgumentException(tool + " is not running");
    }
    Writer requests = process.outputWriter(UTF_8);
    requests.write(work + " " + calls + " " + depth + " " + threads + "\n");
    requests.flush();
    String answer = process.inputReader(UTF_8).readLine();
    if (answer == null) {
      throw new IOException("the worker under " + tool + " ended");
    }
    return Double.parseDouble(answer);
  }

  /** Lets each finish its recording. */
  @Override
  public void close() throws IOException {
    for (Process process : processes.values()) {
      process.getOutputStream().close();
    }
    for (Process process : processes.values()) {
      process.onExit().join();
    }
  }
}
