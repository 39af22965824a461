package dev.iotrail.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.cli.internal.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A command line that has run in this process. */
record Run(int status, String out, String err) {
  static Run of(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new Console(out, new PrintStream(err, true, UTF_8)), args);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Replays the traces with options that are separated by spaces. */
  static Run replay(String options, Path... traces) {
    List<String> args = new ArrayList<>(List.of(("replay " + options).strip().split(" ")));
    List.of(traces).forEach(trace -> args.add(trace.toString()));
    return of(args.toArray(String[]::new));
  }

  static Run csv(String options, Path... traces) {
    Run run = replay("--format csv " + options, traces);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** Writes a file whose lines are given separated by white space. */
  static Path trace(Path folder, String lines) throws IOException {
    Path file = Files.createTempFile(folder, "trace", "");
    return Files.write(file, List.of(lines.strip().split("\\s+")));
  }

  /** One column of the CSV output. */
  List<String> column(String name) {
    int at = List.of(out.lines().findFirst().orElseThrow().split(",")).indexOf(name);
    return out.lines().skip(1).map(line -> line.split(",", -1)[at]).toList();
  }

  /** The named cells of the only row. */
  List<Double> numbers(String... names) {
    assertThat(out).hasLineCount(2);
    return List.of(names).stream().map(name -> Double.valueOf(column(name).get(0))).toList();
  }
}
