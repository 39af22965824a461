package dev.iotrail.cli.internal.command;

import dev.iotrail.cli.internal.console.Console;

/** How one command runs another. */
@FunctionalInterface
public interface CommandRunner {
  /** Runs a command line, reports its failure if any, and returns its status. */
  int run(Console console, String... args);
}
