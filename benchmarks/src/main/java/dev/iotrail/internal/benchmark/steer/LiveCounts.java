package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the device reads under steering, and what stays in the page cache. No time is measured. */
final class LiveCounts {
  private static final long BUDGET = 32 << 20;
  private static final double MEBIBYTE = 1 << 20;

  /** Kafka's consumers at and near the tail read what was produced in the last 3 of 40 rounds. */
  private static final double HOT_SHARE_OF_NEW_RECORDS = 3.0 / 40;

  private LiveCounts() {}

  static void print(LiveRuns runs) throws IOException, InterruptedException {
    Figures.header(
        "Case",
        "Budget, MiB",
        "Linux in the guest, MiB",
        "Steered, MiB",
        "Ratio",
        "A replay, MiB",
        "Real to replay");
    Path index = runs.dataOf("lucene-mapped");
    printReads(runs, "Sparse look-ups", "look-ups", runs.files(), BUDGET);
    printReads(
        runs, "Lucene's queries", "queries", index, LiveRuns.bytesIn(index) / 5 & -Script.BLOCK);
    printReads(runs, "A hot set beside a scan", "hot-and-scan", runs.files(), BUDGET);

    Figures.header("Case", "Hot pages that stay", "Scanned pages that stay");
    LiveRuns.run("hot-and-scan", LiveRuns.cold(runs.files()), "mode=steer,cache=" + BUDGET);
    Figures.row(
        "A hot set beside a scan",
        share(
            ResidentPages.of(runs.files().resolve(LiveProgram.HOT)),
            0,
            (long) LiveRuns.HOT_MEBIBYTES << 20),
        share(
            ResidentPages.of(runs.files().resolve(LiveProgram.LARGE)),
            0,
            (long) LiveRuns.LARGE_MEBIBYTES << 20));
    printKafka(runs);
  }

  private static void printReads(LiveRuns runs, String title, String work, Path folder, long budget)
      throws IOException, InterruptedException {
    Path trace = runs.newTrace();
    long steered =
        LiveRuns.run(work, LiveRuns.cold(folder), "mode=steer,cache=" + budget + ",output=" + trace)
            .deviceBytes();
    long linux = linuxBytes(trace, budget);
    long replayed = replayedBytes(trace, budget);
    Figures.row(
        title,
        budget / MEBIBYTE,
        linux / MEBIBYTE,
        steered / MEBIBYTE,
        (double) steered / linux,
        replayed / MEBIBYTE,
        (double) steered / replayed);
  }

  /** Linux can be held to a budget only in the guest. */
  private static long linuxBytes(Path trace, long budget) throws IOException, InterruptedException {
    Calls calls = Calls.read(trace);
    Path script = trace.resolveSibling(trace.getFileName() + ".script");
    calls.write(script);
    Guest.Play play = new Guest.Play(script, budget + Guest.SLACK_BYTES, false, true);
    return new Guest().play(calls.firstSizes(), List.of(play)).get(0).blocks() * Script.BLOCK;
  }

  private static long replayedBytes(Path trace, long budget)
      throws IOException, InterruptedException {
    List<String> lines =
        TimedRun.of(
                Commands.iotrail(
                    "replay",
                    trace,
                    "--policy",
                    "race:recent=auto",
                    "--size",
                    budget / Script.BLOCK,
                    "--read-ahead",
                    "context",
                    "--format",
                    "csv"))
            .out()
            .lines()
            .toList();
    List<String> names = List.of(lines.get(0).split(",", -1));
    String[] row = lines.get(1).split(",", -1);
    return Script.BLOCK
        * (Long.parseLong(row[names.indexOf("misses")])
            + Long.parseLong(row[names.indexOf("prefetched")]));
  }

  private static void printKafka(LiveRuns runs) throws IOException, InterruptedException {
    Path folder = runs.dataOf("kafka");
    long backlog = (long) pagesOfLog(folder, new BitSet()) * Script.BLOCK;
    LiveRuns.run("kafka", LiveRuns.cold(folder), "mode=steer,cache=" + backlog / 10);
    BitSet resident = new BitSet();
    long end = (long) pagesOfLog(folder, resident) * Script.BLOCK;
    Figures.row(
        "Kafka",
        share(resident, end - (long) ((double) (end - backlog) * HOT_SHARE_OF_NEW_RECORDS), end),
        share(resident, 0, backlog));
  }

  /** Returns the pages of all the topic's segments in a row, and marks the resident ones. */
  private static int pagesOfLog(Path folder, BitSet resident) throws IOException {
    int pages = 0;
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path segment :
          files
              .filter(file -> file.toString().matches(".*/events-0/\\d+\\.log"))
              .sorted()
              .toList()) {
        int first = pages;
        ResidentPages.of(segment).stream().forEach(page -> resident.set(first + page));
        pages += (int) ((Files.size(segment) + Script.BLOCK - 1) / Script.BLOCK);
      }
    }
    return pages;
  }

  private static String share(BitSet resident, long from, long to) {
    int first = (int) (from / Script.BLOCK);
    int end = (int) (to / Script.BLOCK);
    return String.format(
        Locale.ROOT, "%.1f%%", 100.0 * resident.get(first, end).cardinality() / (end - first));
  }
}
