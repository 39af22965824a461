package dev.iotrail.cli.internal.command;

import dev.iotrail.cli.internal.console.Console;
import java.io.IOException;

/** One of iotrail's commands: a class with picocli's annotations that {@link Main} lists. */
public interface Subcommand {
  /** Does the work and returns the exit status. */
  int run(Console console) throws IOException, InterruptedException;
}
