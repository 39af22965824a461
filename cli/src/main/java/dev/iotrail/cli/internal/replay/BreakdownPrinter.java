package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.breakdown.Breakdown;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.CsvRowWriter;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays a trace and prints each result by context or by file. The parts add up to the whole. */
final class BreakdownPrinter implements Closeable {
  private final BreakdownKey by;
  private final ReplayPlan plan;
  private final Console console;

  /** The device's figures belong to no one part, so of their columns only the first is kept. */
  private final int resultColumns;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  BreakdownPrinter(BreakdownKey by, ReplayPlan plan, OutputFormat format, Console console) {
    this.by = by;
    this.plan = plan;
    this.console = console;
    this.resultColumns =
        ResultColumns.names(false).size() + (plan.rules().device() == null ? 0 : 1);
    List<String> columns =
        Stream.concat(ResultColumns.names(true).stream().limit(resultColumns), by.columns.stream())
            .toList();
    this.rows =
        switch (format) {
          case TABLE -> null;
          case CSV -> new CsvRowWriter(console.out(), columns);
          case JSON -> new JsonRowWriter(console.out(), columns);
        };
  }

  void print(BlockStream stream) throws IOException, InterruptedException {
    Sweep sweep = plan.sweep(stream, Progress.NONE);
    List<Trial> trials = plan.trials(stream);
    List<List<String>> cells = rows == null ? List.of() : by.cells(stream.legend());
    BreakdownTables tables = new BreakdownTables(by, stream, plan);
    int parts = by.parts(stream.legend());
    for (int from = 0; from < trials.size(); from += sweep.threads()) {
      List<Trial> batch = trials.subList(from, Math.min(trials.size(), from + sweep.threads()));
      for (Breakdown breakdown : Breakdown.of(sweep, batch, plan.rules(), parts, by::partOf)) {
        if (rows == null) {
          tables.add(breakdown);
        } else {
          addRows(breakdown, cells, rows);
        }
      }
    }
    if (rows == null) {
      console.out().write(started ? "\n" : "");
      tables.print(console.out());
    }
    started = true;
    console.flush();
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
  }

  private void addRows(Breakdown breakdown, List<List<String>> cells, RowWriter to)
      throws IOException {
    for (int part : breakdown.busiest(cells.size())) {
      Result result = breakdown.part(part);
      List<Object> values =
          new ArrayList<>(ResultColumns.values(result, true).subList(0, resultColumns));
      values.addAll(cells.get(part));
      to.add(values);
    }
  }
}
