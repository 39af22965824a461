package dev.iotrail.it.policies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The targets of {@code race:recent=auto}, on the real traces that need no recording. */
@Tag("reference")
class RaceOnRealTracesIT {
  private static final int SIZES = 5;

  @ParameterizedTest
  @ValueSource(strings = {"cloudPhysicsIO.csv", "cloudPhysicsIO.txt", "h2.csv", "lucene.csv"})
  void itIsNeverTwoPointsBelowLru(String trace, @TempDir Path folder) {
    double[] ratios =
        Child.iotrail(
                folder,
                "replay",
                Needs.reference(trace + ".xz"),
                "--format=csv",
                "--policy=lru,race:recent=auto",
                "--size=2%,5%,10%,20%,40%")
            .succeeded()
            .out()
            .lines()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[6]))
            .toArray();
    assertThat(ratios).hasSize(2 * SIZES);
    for (int size = 0; size < SIZES; size++) {
      assertThat(ratios[SIZES + size])
          .as(Arrays.toString(ratios))
          .isGreaterThan(ratios[size] - 0.02);
    }
  }
}
