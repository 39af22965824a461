package dev.iotrail.internal.benchmark.mapped;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.RoundProcess;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * How far the window of recent pages moves LRU's misses on Lucene from those of every reference.
 */
final class FilterError {
  private static final List<Integer> PERCENTS = List.of(1, 2, 5, 10, 20, 40, 60, 80, 100);
  private static final int ROUNDS = 5;

  private FilterError() {}

  static void print(Path folder, Path index) throws IOException, InterruptedException {
    // A window of one page hides only a page's immediate repeats, which LRU always hits.
    List<String[]> exact =
        replay(record(folder, index, "1"), PERCENTS.stream().map(share -> share + "%").toList());
    List<String[]> filtered =
        replay(record(folder, index, "auto"), exact.stream().map(row -> row[2]).toList());
    Figures.header(
        "Size, % of the pages touched",
        "Pages", "Misses, unfiltered", "Misses, filtered", "Difference, %");
    for (int i = 0; i < exact.size(); i++) {
      long all = Long.parseLong(exact.get(i)[5]);
      long some = Long.parseLong(filtered.get(i)[5]);
      Figures.row(
          PERCENTS.get(i),
          exact.get(i)[2],
          all,
          some,
          100.0 * (double) (some - all) / (double) all);
    }
    System.out.println(
        "\nReferences: " + exact.get(0)[3] + " unfiltered, " + filtered.get(0)[3] + " filtered");
  }

  private static Path record(Path folder, Path index, String window) throws IOException {
    Path trace = folder.resolve("window-" + window);
    String agent =
        Commands.agent("output=" + trace + ",include=" + index + ",mapped-window=" + window);
    try (RoundProcess worker =
        new RoundProcess(
            Commands.java(
                Commands.words(agent, Commands.allowNativeAccess()), Worker.class, index))) {
      for (int round = 0; round < ROUNDS; round++) {
        worker.round(Worker.SEARCH + " " + round);
      }
    }
    return trace;
  }

  private static List<String[]> replay(Path trace, List<String> sizes)
      throws IOException, InterruptedException {
    return TimedRun.of(
            Commands.iotrail(
                "replay",
                trace,
                "--policy",
                "lru",
                "--size",
                String.join(",", sizes),
                "--format",
                "csv"))
        .out()
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }
}
