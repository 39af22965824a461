package dev.iotrail.cli.internal.compare;

import dev.iotrail.analysis.internal.limits.Coverage;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.cli.internal.console.Console;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The exit status of a command that holds traces to limits. */
final class Gate {
  /** A limit is passed, which a script can tell from a failure. */
  static final int ABOVE_LIMIT = 3;

  @Option(
      names = "--allow-incomplete",
      description = "Let a trace pass that lost events or has no clean end, with a warning.")
  private boolean allowIncomplete;

  /** Whether the trace may pass. Says why if it may not, and warns if it only just may. */
  boolean admits(String name, Profile profile, Console console) {
    Optional<String> loss = Coverage.loss(profile.facts());
    if (loss.isPresent()) {
      String outcome =
          allowIncomplete
              ? "; judging what it has"
              : ", so it cannot pass; --allow-incomplete judges what it has";
      console.notice(name + " " + loss.get() + outcome);
    }
    return loss.isEmpty() || allowIncomplete;
  }
}
