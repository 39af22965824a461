package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Replays each trace and prints its results in the chosen format. A table on a terminal grows row
 * by row; anything else is printed once the trace is done.
 */
final class ResultPrinter implements Closeable {
  private final Console console;
  private final ReplayPlan plan;
  private final boolean timed;
  private final boolean sampled;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  ResultPrinter(Console console, OutputFormat format, ReplayPlan plan, boolean sampled) {
    this.console = console;
    this.plan = plan;
    this.timed = plan.rules().device() != null;
    this.sampled = sampled;
    List<String> columns = new ArrayList<>(ResultColumns.names(timed));
    if (sampled) {
      columns.add("sampled_one_in");
    }
    this.rows = format.rows(console.out(), columns);
  }

  /** Returns the results, and with {@code baselines} also those of LRU that a summary needs. */
  List<Result> replay(BlockStream stream, boolean baselines)
      throws IOException, InterruptedException {
    List<Trial> asked = plan.trials(stream);
    ResultTable table = new ResultTable(stream, asked, timed);
    SweepProgress progress = new SweepProgress(console, SampleAdvice.of(stream, plan));
    boolean growing = rows == null && console.outIsTerminal();
    String gap = started ? "\n" : "";
    if (growing) {
      table.reserveWidths();
      write(gap + table.takeText());
    }
    List<Result> shown = new ArrayList<>();
    Consumer<Result> listener =
        result -> {
          if (shown.size() < asked.size()) {
            shown.add(result);
            table.add(result);
          }
          String text = growing ? table.takeText() : "";
          if (!text.isEmpty()) {
            progress.printAbove(() -> write(text));
          }
        };
    List<Trial> trials = baselines ? PolicySummary.withBaselines(asked) : asked;
    List<Result> results =
        plan.sweep(stream, progress)
            .run("Replaying", trials, plan.rules(), index -> null, listener);
    if (rows != null) {
      addRows(stream, shown, rows);
    } else if (!growing) {
      console.out().write(gap + table.takeText());
    }
    started = true;
    console.flush();
    return results;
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

  private void addRows(BlockStream stream, List<Result> results, RowWriter to) throws IOException {
    for (Result result : results) {
      List<Object> values = new ArrayList<>(ResultColumns.values(result, timed));
      if (sampled) {
        values.add(stream.sample().oneIn());
      }
      to.add(values);
    }
  }

  private void write(String text) {
    try {
      console.out().write(text);
      console.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
