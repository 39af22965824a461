package dev.iotrail.cli.internal.command;

import dev.iotrail.cli.internal.console.Console;
import java.io.IOException;
import java.util.List;

/** One of iotrail's commands: a class with picocli's annotations that {@code Main} lists. */
public interface Subcommand {
  /** Does the work and returns the exit status. */
  int run(Console console) throws IOException, InterruptedException;

  /** The options that it takes after its own. */
  default SharedOptions sharedOptions() {
    return new SharedOptions(List.of());
  }
}
