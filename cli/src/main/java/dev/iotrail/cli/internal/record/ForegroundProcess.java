package dev.iotrail.cli.internal.record;

import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.replay.internal.error.Failure;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Runs the user's command as if it stood in our place: same streams, signals and exit status. */
final class ForegroundProcess {
  private ForegroundProcess() {}

  static int run(List<String> command, AgentFlag agent) throws InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command);
    agent.addTo(builder.environment());
    return run(builder);
  }

  static int run(ProcessBuilder builder) throws InterruptedException {
    try (SignalRelay relay = new SignalRelay()) {
      Process process = start(builder.inheritIO());
      relay.sendTo(process.toHandle());
      return process.waitFor();
    }
  }

  private static Process start(ProcessBuilder builder) {
    try {
      return builder.start();
    } catch (IOException e) {
      String cause = String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
      throw Failure.of(
          "cannot run '"
              + builder.command().get(0)
              + "': "
              + cause.replaceFirst("^.*error[=:] ?\\d+,? ?", ""));
    }
  }
}
