package dev.iotrail.it.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.cli.internal.Main;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** Runs the command line in this process, which is much faster than in a child. */
final class Cli {
  private Cli() {}

  static Outcome run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Console(out, new PrintStream(err, true, UTF_8)),
            Child.command(arguments).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The rows of a replay, without the trace's name. */
  static List<String> counts(Path trace, Object... options) {
    return run("replay", trace, "--format", "csv", List.of(options))
        .succeeded()
        .out()
        .lines()
        .skip(1)
        .map(row -> row.substring(row.indexOf(',') + 1))
        .toList();
  }
}
