package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Simulation;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays a trace and prints each result by context or by file. The parts add up to the whole. */
public final class BreakdownPrinter implements Closeable {
  private final BreakdownKey by;
  private final ReplayPlan plan;
  private final Console console;

  /** The device's figures belong to no one part, so of their columns only the first is kept. */
  private final int resultColumns;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  private record Run(Result result, HitTally tally) {}

  public BreakdownPrinter(BreakdownKey by, ReplayPlan plan, OutputFormat format, Console console) {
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
          case CSV -> RowWriter.csv(console.out(), columns);
          case JSON -> RowWriter.json(console.out(), columns);
        };
  }

  public void print(BlockStream stream) throws IOException {
    List<Trial> trials = plan.trials(stream);
    List<List<String>> cells = rows == null ? List.of() : by.cells(stream.legend());
    BreakdownTables tables = new BreakdownTables(by, stream, plan);
    // A few at a time, since each holds counts for every part.
    for (int from = 0; from < trials.size(); from += plan.threads()) {
      List<Trial> batch = trials.subList(from, Math.min(trials.size(), from + plan.threads()));
      for (Run run : batch.parallelStream().map(trial -> run(stream, trial)).toList()) {
        if (rows == null) {
          tables.add(run.result(), run.tally());
        } else {
          addRows(run, cells, rows);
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

  /** The parts with the most references, the first first. */
  static List<Integer> busiest(HitTally tally, int parts, int count) {
    return Ranking.top(IntStream.range(0, parts).boxed().toList(), count, tally::references);
  }

  private Run run(BlockStream stream, Trial trial) {
    HitTally tally = by.newTally(stream.legend());
    return new Run(Simulation.run(stream, trial, plan.rules(), tally), tally);
  }

  private void addRows(Run run, List<List<String>> cells, RowWriter to) throws IOException {
    Result whole = run.result();
    HitTally tally = run.tally();
    for (int part : busiest(tally, cells.size(), cells.size())) {
      Result result =
          new Result(
              whole.trace(),
              whole.policy(),
              whole.capacity(),
              whole.readAhead(),
              tally.references(part),
              tally.hits(part),
              tally.repeats(part),
              0,
              0,
              0,
              0,
              0);
      List<Object> values =
          new ArrayList<>(ResultColumns.values(result, true).subList(0, resultColumns));
      values.addAll(cells.get(part));
      to.add(values);
    }
  }
}
