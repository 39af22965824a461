package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints each trace's results as soon as they are known, in the chosen format. */
final class ResultPrinter implements Closeable {
  private final Console console;
  private final boolean timed;
  private final boolean sampled;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  ResultPrinter(Console console, OutputFormat format, ReplayPlan plan, boolean sampled) {
    this.console = console;
    this.timed = plan.rules().device() != null;
    this.sampled = sampled;
    List<String> columns = new ArrayList<>(ResultColumns.names(timed));
    if (sampled) {
      columns.add("sampled_one_in");
    }
    this.rows = format.rows(console.out(), columns);
  }

  void print(BlockStream stream, List<Result> results) throws IOException {
    if (rows == null) {
      console.out().write(started ? "\n" : "");
      ResultTables.print(stream, results, timed, console.out());
    } else {
      for (Result result : results) {
        List<Object> values = new ArrayList<>(ResultColumns.values(result, timed));
        if (sampled) {
          values.add(stream.sample().oneIn());
        }
        rows.add(values);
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
