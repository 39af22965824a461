package dev.iotrail.cli.internal.launch;

import dev.iotrail.replay.internal.error.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how the agent may find call sites. */
public final class StackFlags {
  private static final List<String> MODES = List.of("auto", "backtrace", "walker");

  @Option(
      names = "--stacks",
      paramLabel = "MODE",
      description =
          "How call sites are found: auto (the default); backtrace, which never reads the native"
              + " stack; or walker, which uses only StackWalker.")
  private @Nullable String mode;

  public void addTo(AgentFlag agent) {
    if (mode != null && !MODES.contains(mode)) {
      throw Failure.usage("--stacks " + mode + " is unknown; use " + String.join(", ", MODES));
    }
    agent.with("stacks", mode);
  }
}
