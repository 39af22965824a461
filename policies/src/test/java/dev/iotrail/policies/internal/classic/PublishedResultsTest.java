package dev.iotrail.policies.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.Partitioned;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results that others got on the LIRS authors' traces. */
class PublishedResultsTest {
  private static final double ROUNDING = 0.0501;

  /** Hit ratios from Tables 1 and 2 of Jiang, Chen and Zhang, "CLOCK-Pro", USENIX 2005. */
  @ParameterizedTest
  @CsvSource({
    "cpp, 20, 26.4, 23.9, 24.2, 17.6",
    "cpp, 35, 46.5, 41.2, 42.4, 26.1",
    "cpp, 50, 62.8, 53.1, 55.0, 37.5",
    "cpp, 80, 79.1, 71.4, 72.8, 70.1",
    "cpp, 100, 82.5, 76.2, 77.6, 77.0",
    "cpp, 300, 86.5, 85.1, 85.0, 85.6",
    "cpp, 500, 86.5, 85.9, 85.9, 85.8",
    "cpp, 700, 86.5, 86.3, 86.3, 86.3",
    "cpp, 900, 86.5, 86.4, 86.4, 86.4",
    "sprite, 100, 50.8, 24.8, 25.1, 26.1",
    "sprite, 200, 68.9, 45.2, 44.7, 43.0",
    "sprite, 400, 84.6, 70.1, 69.5, 70.5",
    "sprite, 600, 89.9, 82.4, 80.9, 82.1",
    "sprite, 800, 92.2, 87.6, 85.6, 87.3",
    "sprite, 1000, 93.2, 89.7, 87.6, 89.6",
  })
  void theClockProPaper(String name, int size, double opt, double pro, double lirs, double car) {
    // No known code reproduces the paper's CLOCK-Pro, least of all in each table's smallest cache.
    boolean smallest = size == (name.equals("cpp") ? 20 : 100);
    assertThat(ratio(name, "opt", size)).isCloseTo(opt, within(ROUNDING));
    assertThat(ratio(name, "lirs", size)).isCloseTo(lirs, within(ROUNDING));
    assertThat(ratio(name, "car", size)).isCloseTo(car, within(ROUNDING));
    assertThat(ratio(name, "clock-pro", size)).isCloseTo(pro, within(smallest ? 2.5 : 1.0));
  }

  /**
   * That paper's words on its Figure 3: with 600 pages, sprite's cold share fluctuates and is much
   * larger than 1%, and multi2's is lower.
   */
  @Test
  void clockProsColdShare() {
    IntSummaryStatistics sprite = coldTargets("sprite");

    assertThat(sprite.getAverage())
        .isGreaterThan(60)
        .isGreaterThan(coldTargets("multi2").getAverage());
    assertThat(sprite.getMax() - sprite.getMin()).isGreaterThan(60);
  }

  private static IntSummaryStatistics coldTargets(String name) {
    Policy policy = KeyTrace.create("clock-pro", 600);
    IntSummaryStatistics targets = new IntSummaryStatistics();
    KeyTrace.named(name)
        .hits(policy, false, () -> targets.accept(((Partitioned) policy).targets().get("cold")));
    return targets;
  }

  /** Hits counted by Caffeine's simulator 3.2.3 and by libCacheSim of October 2024. */
  @ParameterizedTest(name = "{0} is within {2} points of {1}")
  @CsvSource({
    "opt, libcachesim, 0, 7465, 113302, 2461, 17954",
    "lru, libcachesim, 0, 6307, 94834, 63, 12693",
    "mru, libcachesim, 0, 1965, 15047, 2360, 7011",
    "fifo, libcachesim, 0, 4961, 88624, 62, 10929",
    "lfu, libcachesim, 0, 6285, 39238, 85, 13375",
    "2q, libcachesim, 0, 6639, 94977, 960, 12932",
    "clock, libcachesim, 0, 6456, 94358, 74, 12746",
    "sieve, libcachesim, 0, 6291, 86330, 85, 13375",
    "arc, libcachesim, 0.6, 6970, 93823, 85, 13377",
    "s3-fifo, libcachesim, 0.8, 6926, 95659, 1687, 15229",
    "lirs, caffeine, 1.5, 7023, 93161, 2417, 16872",
    "car, caffeine, 1.5, 6972, 94353, 85, 13377",
    "clock-pro, caffeine, 1.5, 6945, 94294, 2393, 16805",
    "mq, caffeine, 1.5, 6894, 96759, 81, 12711",
    "w-tinylfu, caffeine, 1.5, 6911, 91519, 2415, 16170",
  })
  void thePeers(
      String policy, String peer, double points, int cpp, int sprite, int gli, int multi) {
    agrees(policy, "cpp", 100, cpp, points);
    agrees(policy, "sprite", 400, sprite, points);
    agrees(policy, "gli", 600, gli, points);
    agrees(policy, "multi2", 1400, multi, points);
  }

  private static double ratio(String name, String policy, int size) {
    KeyTrace trace = KeyTrace.named(name);
    return trace.percent(trace.hits(policy, size, policy.equals("opt")));
  }

  private static void agrees(String policy, String name, int size, int expected, double points) {
    KeyTrace trace = KeyTrace.named(name);
    assertThat(trace.percent(trace.hits(policy, size, true)))
        .as(name)
        .isCloseTo(trace.percent(expected), within(points));
  }
}
