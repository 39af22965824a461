package dev.iotrail.internal.benchmark.cost;

import static dev.iotrail.internal.benchmark.cost.Tool.IOTRAIL;
import static dev.iotrail.internal.benchmark.cost.Tool.JFR;
import static dev.iotrail.internal.benchmark.cost.Tool.JFR_DEEP;
import static dev.iotrail.internal.benchmark.cost.Tool.NONE;

import dev.iotrail.internal.benchmark.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The time that is added to single calls. */
final class CallCost {
  /** More than the agent buffers between wake-ups, so its writer works in each round. */
  private static final int READS = 50_000;

  private static final int READ_ROUNDS = 5;
  private static final int WARM_UP_READS = 50_000;
  private static final int SHORT_ROUNDS = 60;
  private static final int SHORT_CALLS = 1000;
  private static final int JVMS = 5;

  private static final List<Tool> FILTERS = List.of(NONE, IOTRAIL, Tool.IOTRAIL_INCLUDING);

  private CallCost() {}

  static void recordedReads(Path folder) throws IOException {
    Worker.createFiles(folder);
    List<Tool> tools = List.of(NONE, JFR, JFR_DEEP, IOTRAIL);
    Figures.header(
        "Frames",
        "Threads",
        "Plain read, µs",
        "JFR adds, µs",
        "JFR at depth 128 adds, µs",
        "iotrail adds, µs",
        "iotrail / JFR",
        "iotrail / JFR at depth 128");
    long reads = 0;
    try (Workers workers = new Workers(folder, tools)) {
      for (int depth : new int[] {30, 100}) {
        for (int threads = 1; threads <= 2; threads++) {
          Samples micros = new Samples();
          for (int round = -1; round < READ_ROUNDS; round++) {
            int calls = round < 0 ? WARM_UP_READS : READS;
            reads += (long) calls * threads;
            for (Tool tool : tools) {
              double nanos = workers.round(tool, Worker.INCLUDED, calls, depth, threads);
              if (round >= 0) {
                micros.add(tool, nanos / 1000);
              }
            }
          }
          double ours = micros.added(IOTRAIL);
          double jfr = micros.added(JFR);
          double deep = micros.added(JFR_DEEP);
          Figures.row(
              depth, threads, micros.median(NONE), jfr, deep, ours, ours / jfr, ours / deep);
        }
      }
    }
    for (Tool tool : List.of(JFR, IOTRAIL)) {
      long events = tool.measure(folder).events();
      if (events < reads) {
        throw new IOException(tool + " recorded " + events + " events of " + reads + " reads");
      }
    }
  }

  static void unrecordedCalls(Path folder) throws IOException {
    Worker.createFiles(folder);
    Map<String, String> titles = new LinkedHashMap<>();
    titles.put(Worker.EXCLUDED, "4 KiB read of an excluded file");
    titles.put(Worker.SOCKET, "4 KiB written and read on a socket");
    titles.put(Worker.OPEN, "Open and close of an excluded file");
    titles.put(Worker.OPEN_MANY, "The same, of 50,000 files in turn");
    titles.put(Worker.STAT_EXCLUDED, "`Files.size` of an excluded file");
    titles.put(Worker.STAT, "`Files.size` of an included file, which is recorded");
    Worker.createManyFiles(folder);
    Map<String, Samples> results = new LinkedHashMap<>();
    for (int jvm = 0; jvm < JVMS; jvm++) {
      try (Workers workers = new Workers(folder, FILTERS)) {
        // Trains the hooks' branches and the compiler on recorded reads too, as a real run would.
        for (Tool tool : FILTERS) {
          workers.round(tool, Worker.INCLUDED, WARM_UP_READS, 30, 1);
        }
        for (String work : titles.keySet()) {
          alternate(workers, work, results.computeIfAbsent(work, unused -> new Samples()));
        }
      }
    }
    Figures.header("Call", "Plain, µs", "Added with `exclude`, %", "Added with `include`, %");
    results.forEach(
        (work, micros) ->
            Figures.row(
                titles.getOrDefault(work, work),
                micros.median(NONE),
                100 * micros.added(IOTRAIL) / micros.median(NONE),
                100 * micros.added(Tool.IOTRAIL_INCLUDING) / micros.median(NONE)));
  }

  private static void alternate(Workers workers, String work, Samples micros) throws IOException {
    for (int round = -SHORT_ROUNDS / 2; round < SHORT_ROUNDS; round++) {
      for (int turn = 0; turn < FILTERS.size(); turn++) {
        Tool tool = FILTERS.get(Math.floorMod(round + turn, FILTERS.size()));
        double nanos = workers.round(tool, work, SHORT_CALLS, 30, 1);
        if (round >= 0) {
          micros.add(tool, nanos / 1000);
        }
      }
    }
  }
}
