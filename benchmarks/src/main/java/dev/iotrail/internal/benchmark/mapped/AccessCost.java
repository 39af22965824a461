package dev.iotrail.internal.benchmark.mapped;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.RoundProcess;
import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What watching mapped access costs Lucene, and every other buffer in the JVM. */
final class AccessCost {
  private static final int JVMS = 3;
  private static final int WARM_UP_ROUNDS = 40;
  private static final int ROUNDS = 20;

  private AccessCost() {}

  static void print(Path folder, Path index) throws IOException {
    Map<String, String> titles = new LinkedHashMap<>();
    titles.put(Worker.SEARCH, "A Lucene query");
    titles.put(Worker.MAPPED_SCAN, "`getLong` through a mapped file, in order");
    titles.put(Worker.DIRECT_SCAN, "`getLong` through another direct buffer, in order");
    titles.put(Worker.DIRECT_RANDOM, "The same at random in 32 MiB");
    titles.put(Worker.HEAP_SCAN, "`getLong` through a heap buffer, in order");
    Map<String, List<Double>> plain = new HashMap<>();
    Map<String, List<Double>> ratios = new HashMap<>();
    for (int jvm = 0; jvm < JVMS; jvm++) {
      Path trace = folder.resolve("trace" + jvm);
      try (RoundProcess without = worker(index, List.of());
          RoundProcess with = worker(index, List.of(Commands.agent("output=" + trace)))) {
        for (String work : titles.keySet()) {
          int warmUp = work.equals(Worker.SEARCH) ? WARM_UP_ROUNDS : WARM_UP_ROUNDS / 4;
          for (int round = -warmUp; round < ROUNDS; round++) {
            double before = without.round(work + " " + round);
            double after = with.round(work + " " + round);
            if (round >= 0) {
              plain.computeIfAbsent(work, unused -> new ArrayList<>()).add(before);
              ratios.computeIfAbsent(work, unused -> new ArrayList<>()).add(after / before);
            }
          }
        }
      }
      Scratch.delete(trace);
    }
    Figures.header("Work", "Without the agent, ns", "With it, times as long");
    titles.forEach(
        (work, title) ->
            Figures.row(
                title,
                Figures.median(plain.getOrDefault(work, List.of())),
                Figures.median(ratios.getOrDefault(work, List.of()))));
  }

  private static RoundProcess worker(Path index, List<String> agent) throws IOException {
    return new RoundProcess(
        Commands.java(Commands.words(agent, Commands.allowNativeAccess()), Worker.class, index));
  }
}
