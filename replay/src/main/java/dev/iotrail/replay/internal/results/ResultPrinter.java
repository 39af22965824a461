package dev.iotrail.replay.internal.results;

import dev.iotrail.replay.internal.engine.Plan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.output.Console;
import dev.iotrail.replay.internal.output.Format;
import dev.iotrail.replay.internal.output.Rows;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints each trace's results as soon as they are known, in the chosen format. */
public final class ResultPrinter implements Closeable {
  private final Console console;
  private final boolean timed;

  /** Null for tables. */
  private final @Nullable Rows rows;

  private boolean started;

  public ResultPrinter(Console console, Format format, Plan plan) {
    this.console = console;
    this.timed = plan.rules().device() != null;
    this.rows =
        switch (format) {
          case TABLE -> null;
          case CSV -> Rows.csv(console.out(), Columns.names(timed));
          case JSON -> Rows.json(console.out(), Columns.names(timed));
        };
  }

  public void print(BlockStream stream, List<Result> results) throws IOException {
    if (rows == null) {
      console.out().write(started ? "\n" : "");
      ResultTables.print(stream, results, timed, console.out());
    } else {
      for (Result result : results) {
        rows.add(Columns.values(result, timed));
      }
    }
    started = true;
    console.flush();
  }

  /** Ends the output. Beside CSV or JSON the summary goes to standard error, to keep them whole. */
  public void print(Summary summary) throws IOException {
    close();
    Appendable out = rows == null ? console.out() : console.err();
    summary.print(out.append('\n'));
  }

  @Override
  public void close() throws IOException {
    if (rows != null && started) {
      started = false;
      rows.close();
    }
  }
}
