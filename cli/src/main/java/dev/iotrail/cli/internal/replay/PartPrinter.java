package dev.iotrail.cli.internal.replay;

import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replays a trace and prints each result in parts, which add up to the whole. */
final class PartPrinter implements Closeable {
  /** One way to divide results. */
  interface Division {
    /** What CSV and JSON have after the usual columns. */
    List<String> columns();

    /** Prints one trace's tables. */
    void printTables(BlockStream stream, Appendable out) throws IOException, InterruptedException;

    /** Gives each part of one trace's results, with its values in {@link #columns}. */
    void listParts(BlockStream stream, Parts parts) throws IOException, InterruptedException;
  }

  /** Takes the parts of results. */
  interface Parts {
    void add(Result part, List<?> values) throws IOException;
  }

  private final Division division;
  private final Console console;

  /** The device's figures belong to no one part, so of their columns only the first is kept. */
  private final int resultColumns;

  /** Null for tables. */
  private final @Nullable RowWriter rows;

  private boolean started;

  PartPrinter(Division division, ReplayPlan plan, OutputFormat format, Console console) {
    this.division = division;
    this.console = console;
    this.resultColumns =
        ResultColumns.names(false).size() + (plan.rules().device() == null ? 0 : 1);
    List<String> columns = new ArrayList<>(ResultColumns.names(true).subList(0, resultColumns));
    columns.addAll(division.columns());
    this.rows = format.rows(console.out(), columns);
  }

  /** The trials, as many at a time as run at once, since each keeps counts for all of its parts. */
  static List<List<Trial>> batches(List<Trial> trials, Sweep sweep) {
    return IntStream.iterate(0, from -> from < trials.size(), from -> from + sweep.threads())
        .mapToObj(from -> trials.subList(from, Math.min(trials.size(), from + sweep.threads())))
        .toList();
  }

  /** The end of a table's title. */
  static String withReadAhead(Result result) {
    return result.readAhead().equals(ReadAheadChoice.NONE.name())
        ? ""
        : ", with read-ahead " + result.readAhead();
  }

  void print(BlockStream stream) throws IOException, InterruptedException {
    RowWriter to = rows;
    if (to == null) {
      console.out().write(started ? "\n" : "");
      division.printTables(stream, console.out());
    } else {
      division.listParts(stream, (part, values) -> to.add(row(part, values)));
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

  private List<Object> row(Result part, List<?> values) {
    List<Object> row = new ArrayList<>(ResultColumns.values(part, true).subList(0, resultColumns));
    row.addAll(values);
    return row;
  }
}
