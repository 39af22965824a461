package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetraceDetectorTest {
  private final MissClock clock = new MissClock(100);

  @Test
  void aRetracingReachesOnlyTheBlocksAheadOfIt() {
    // Blocks were used at times 1 to 1,000. Those of 500 to 550 are used again, either way round.
    IntStream.range(0, 1_000).forEach(miss -> clock.miss());
    for (int step : new int[] {1, -1}) {
      RetraceDetector retraces = new RetraceDetector(clock);
      for (int then = 525 - 25 * step; then != 525 + 25 * step; then += step) {
        clock.miss();
        retraces.used(0, UseHistory.first(then));
      }
      assertThat(retraces.reaches(UseHistory.first(525 + 100 * step), 0)).isTrue();
      assertThat(retraces.reaches(UseHistory.first(525 - 100 * step), 0)).isFalse();
      assertThat(retraces.reaches(UseHistory.first(clock.now() - 10), 0)).isFalse();
      assertThat(retraces.hitDensity(UseHistory.first(525 + 100 * step), 0))
          .isGreaterThan(retraces.hitDensity(UseHistory.first(525 + 400 * step), 0));
    }
  }
}
