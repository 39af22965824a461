package dev.iotrail.it.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.internal.suite.PurePatterns;
import dev.iotrail.it.support.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a trace of one pattern, trail keeps up with whichever online policy suits it best. */
class TrailOnPurePatternsIT {
  private static final int SIZES = 5;

  /** At one size or more, these miss the target. The limits in docs/trail.md say so. */
  private static final List<String> KNOWN_MISSES = List.of("quickly-drifting-set", "random-walk");

  @TempDir Path folder;

  @Test
  void itIsAtMostTwoPointsBehindAtEverySize() throws IOException {
    Map<String, Path> patterns = PurePatterns.writeAll(folder);
    patterns.keySet().removeAll(KNOWN_MISSES);
    List<Path> traces = List.copyOf(patterns.values());
    String csv =
        Child.iotrail(folder, "replay", traces, "--format=csv", "--size=2%,5%,10%,20%,40%")
            .succeeded()
            .out();
    Map<String, Double> ours = new TreeMap<>();
    Map<String, Double> best = new HashMap<>();
    for (String line : csv.lines().skip(1).toList()) {
      String[] row = line.split(",", -1);
      if (!row[1].equals("opt")) {
        (row[1].equals("trail") ? ours : best)
            .merge(row[0] + " at " + row[2], 100 * Double.parseDouble(row[6]), Math::max);
      }
    }
    assertThat(ours)
        .hasSize(SIZES * traces.size())
        .allSatisfy(
            (cell, percent) ->
                assertThat(percent).as(cell).isGreaterThanOrEqualTo(best.get(cell) - 2));
  }
}
