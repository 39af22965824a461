package dev.iotrail.it.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.internal.suite.LirsTraces;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/** The command line against every count that Caffeine's simulator and libCacheSim gave. */
@Tag("reference")
class PeerAgreementIT {
  private static final List<String> EXACT =
      List.of("opt", "lru", "mru", "fifo", "lfu", "2q", "clock", "sieve");
  private static final Map<String, Double> EVERY_CELL_WITHIN = Map.of("arc", 0.6, "s3-fifo", 0.8);
  private static final double MEAN_WITHIN = 1.5;

  /** The cells over 3 points, which docs/benchmarks/agreement.md explains. */
  private static final List<String> EXPLAINED =
      List.of("lirs multi2 300", "w-tinylfu cs 140", "w-tinylfu gli 125");

  private record Count(String trace, long references, String capacity, String policy, long hits) {
    static Count parse(String line) {
      String[] cells = line.split(",");
      return new Count(
          cells[0], Long.parseLong(cells[1]), cells[2], cells[3], Long.parseLong(cells[5]));
    }

    String cell() {
      return policy + " " + trace + " " + capacity;
    }
  }

  @TempDir Path folder;

  @Test
  void everyPolicyIsWithinItsToleranceOfTheNearerPeer() throws IOException {
    List<Count> counts =
        Files.readAllLines(Needs.reference("peer-hits.csv")).stream()
            .skip(1)
            .map(Count::parse)
            .toList();
    Map<String, Long> ours = new HashMap<>();
    for (var trace : counts.stream().collect(Collectors.groupingBy(Count::trace)).entrySet()) {
      replay(trace.getKey(), trace.getValue(), ours);
    }
    Map<String, Map<String, Double>> points = new TreeMap<>();
    for (Count count : counts) {
      double distance = 100.0 * Math.abs(ours.get(count.cell()) - count.hits) / count.references;
      points
          .computeIfAbsent(count.policy, p -> new TreeMap<>())
          .merge(count.cell(), distance, Math::min);
    }
    assertThat(points).hasSize(15);
    points.forEach(PeerAgreementIT::check);
  }

  private static void check(String policy, Map<String, Double> cells) {
    DoubleSummaryStatistics all = cells.values().stream().mapToDouble(d -> d).summaryStatistics();
    System.out.printf(
        Locale.ROOT, "%s: mean %.2f, largest %.2f%n", policy, all.getAverage(), all.getMax());
    double limit = EXACT.contains(policy) ? 0 : EVERY_CELL_WITHIN.getOrDefault(policy, 3.0);
    cells.forEach(
        (cell, distance) ->
            assertThat(distance)
                .as(cell)
                .isLessThanOrEqualTo(EXPLAINED.contains(cell) ? 5 : limit));
    assertThat(all.getAverage()).as(policy).isLessThan(MEAN_WITHIN);
  }

  private void replay(String trace, List<Count> counts, Map<String, Long> hits) throws IOException {
    if (trace.equals("cloudPhysicsIO")) {
      try (InputStream in =
          new XZInputStream(Files.newInputStream(Needs.reference(trace + ".txt.xz")))) {
        Files.copy(in, folder.resolve(trace));
      }
    } else {
      LirsTraces.unpack(trace, folder);
    }
    String policies = String.join(",", counts.stream().map(Count::policy).distinct().toList());
    String sizes = String.join(",", counts.stream().map(Count::capacity).distinct().toList());
    String csv =
        Child.iotrail(
                folder,
                "replay",
                trace,
                "--keep-repeats",
                "--format=csv",
                "--policy=" + policies,
                "--size=" + sizes)
            .succeeded()
            .out();
    for (String line : csv.lines().skip(1).toList()) {
      String[] cells = line.split(",");
      assertThat(Long.parseLong(cells[3])).isEqualTo(counts.get(0).references);
      hits.put(cells[1] + " " + trace + " " + cells[2], Long.parseLong(cells[4]));
    }
  }
}
