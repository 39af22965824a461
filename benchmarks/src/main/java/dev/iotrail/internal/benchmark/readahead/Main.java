package dev.iotrail.internal.benchmark.readahead;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.engine.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Records real programs, and compares the read-ahead algorithms on their traces. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    Map<Program, Estimates> all = new EnumMap<>(Program.class);
    try (Scratch scratch = Scratch.create()) {
      Path data = scratch.folder().resolve("data");
      Program.prepare(data);
      for (Program program : Program.values()) {
        Path trace = program.record(data, scratch.folder(), System.getProperty("java.class.path"));
        all.put(program, Estimates.of(trace));
      }
    }
    print("Estimated I/O time, s", all, Result::ioSeconds);
    print("Device reads", all, Result::deviceReads);
    print("Blocks prefetched and not used", all, Result::prefetchedUnused);
  }

  private static void print(
      String title, Map<Program, Estimates> all, Function<Result, Number> figure) {
    Figures.header(Commands.words(title, ReadAheads.NAMES).toArray(String[]::new));
    all.forEach(
        (program, estimates) -> {
          List<Object> cells = new ArrayList<>(List.of(program.title()));
          estimates.results().forEach(result -> cells.add(figure.apply(result)));
          Figures.row(cells.toArray());
        });
  }
}
