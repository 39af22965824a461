package dev.iotrail.it.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.internal.suite.LirsTraces;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The targets of docs/results.md, on the real traces that need no recording. */
class TrailOnRealTracesIT {
  /** In the peers' counts, after the trace, its references, the capacity and OPT. */
  private static final int FIRST_ONLINE_POLICY = 4;

  @TempDir Path folder;

  @Tag("reference")
  @ParameterizedTest
  @ValueSource(strings = {"h2", "lucene"})
  void itIsWithinTwoPointsOfTheBestPeerAtEachSizeAndAheadOnAverage(String trace)
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(Needs.reference("context-hits.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[0].equals(trace))
            .toList();
    String sizes = rows.stream().map(row -> row[2]).collect(Collectors.joining(","));
    double[] ours = percents("trail", sizes, List.of(Needs.reference(trace + ".csv.xz")));
    assertThat(ours).hasSize(5);
    double leads = 0;
    for (int size = 0; size < ours.length; size++) {
      String[] row = rows.get(size);
      long best =
          Arrays.stream(row)
              .skip(FIRST_ONLINE_POLICY)
              .mapToLong(Long::parseLong)
              .max()
              .orElseThrow();
      double lead = ours[size] - 100.0 * best / Long.parseLong(row[1]);
      assertThat(lead).as("at %s blocks", row[2]).isGreaterThanOrEqualTo(-2);
      leads += lead;
    }
    assertThat(leads).isPositive();
  }

  @Test
  void withoutContextsItsMeanIsWithinAPointOfLirs() throws IOException {
    List<Path> traces = List.copyOf(LirsTraces.unpackAll(folder).values());
    assertThat(mean("trail", traces)).isGreaterThanOrEqualTo(mean("lirs", traces) - 1);
  }

  private double mean(String policy, List<Path> traces) {
    return Arrays.stream(percents(policy, "2%,5%,10%,20%,40%", traces)).average().orElseThrow();
  }

  private double[] percents(String policy, String sizes, List<Path> traces) {
    return Child.iotrail(
            folder,
            "replay",
            traces,
            "--keep-repeats",
            "--format=csv",
            "--policy=" + policy,
            "--size=" + sizes)
        .succeeded()
        .out()
        .lines()
        .skip(1)
        .mapToDouble(line -> 100 * Double.parseDouble(line.split(",")[6]))
        .toArray();
  }
}
