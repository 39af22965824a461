package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.CsvRowWriter;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints each trace's results as soon as they are known, in the chosen format. */
final class ResultPrinter implements Closeable {
  private final Console console;
  private final boolean timed;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  ResultPrinter(Console console, OutputFormat format, ReplayPlan plan) {
    this.console = console;
    this.timed = plan.rules().device() != null;
    this.rows =
        switch (format) {
          case TABLE -> null;
          case CSV -> new CsvRowWriter(console.out(), ResultColumns.names(timed));
          case JSON -> new JsonRowWriter(console.out(), ResultColumns.names(timed));
        };
  }

  void print(BlockStream stream, List<Result> results) throws IOException {
    if (rows == null) {
      console.out().write(started ? "\n" : "");
      ResultTables.print(stream, results, timed, console.out());
    } else {
      for (Result result : results) {
        rows.add(ResultColumns.values(result, timed));
      }
    }
    started = true;
    console.flush();
  }

  /** Ends the output. Beside CSV or JSON the summary goes to standard error, to keep them whole. */
  void print(PolicySummary summary) throws IOException {
    close();
    Appendable out = rows == null ? console.out() : console.err();
    out.append('\n').append(summary.text());
  }

  @Override
  public void close() throws IOException {
    if (rows != null && started) {
      started = false;
      rows.close();
    }
  }
}
