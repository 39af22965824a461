package dev.iotrail.internal.benchmark.cost;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.RoundProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One running {@link Worker} for each tool. */
final class Workers implements AutoCloseable {
  private final Map<Tool, RoundProcess> processes = new EnumMap<>(Tool.class);

  Workers(Path folder, List<Tool> tools) throws IOException {
    for (Tool tool : tools) {
      // A heap of fixed size, touched in advance, so that no round pays for its growth.
      List<String> flags =
          Commands.words("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", tool.flags(folder));
      processes.put(tool, new RoundProcess(Commands.java(flags, Worker.class, folder)));
    }
  }

  /** Runs one round, and returns the nanoseconds that a call took. */
  double round(Tool tool, String work, int calls, int depth, int threads) throws IOException {
    RoundProcess process = processes.get(tool);
    if (process == null) {
      throw new IllegalArgumentException(tool + " is not running");
    }
    return process.round(work + " " + calls + " " + depth + " " + threads);
  }

  /** Lets each finish its recording. */
  @Override
  public void close() throws IOException {
    for (RoundProcess process : processes.values()) {
      process.close();
    }
  }
}
