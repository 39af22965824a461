package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.policies.internal.structure.Hashes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TablesTest {
  @Test
  void theRankingAgreesWithAPlainMap() {
    RankLists ranking = new RankLists(40);
    Map<Integer, Integer> ranks = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      int slot = random.nextInt(40);
      if (random.nextInt(step % 2_000 < 1_000 ? 2 : 20) > 0) {
        ranking.remove(slot);
        ranks.remove(slot);
      } else {
        ranks.put(slot, random.nextInt(RankLists.RANKS));
        ranking.put(slot, ranks.get(slot));
      }
      int lowest = ranks.values().stream().min(Integer::compare).orElse(RankLists.RANKS);
      assertThat(ranking.lowest()).isEqualTo(lowest);
      if (!ranks.isEmpty()) {
        assertThat(ranks).containsEntry(ranking.first(lowest), lowest);
      }
    }
  }

  @Test
  void octavesAreLogarithmsToATenthAndPowerUndoesThem() {
    for (float value = 1e-12f; value < 1e12f; value *= 1.37f) {
      assertThat((double) FixedLog2.of(value) / FixedLog2.ONE)
          .isCloseTo(Math.log(value) / Math.log(2), within(0.1));
      assertThat(FixedLog2.power(FixedLog2.of(value))).isCloseTo(value, withinPercentage(0.01));
    }
  }

  @Test
  void agesSurviveTheClockWrappingAround() {
    MissClock clock = new MissClock(10);
    IntStream.range(0, 7).forEach(miss -> clock.miss());
    long past = UseHistory.first((1L << 33) - 5);
    assertThat(clock.since(UseHistory.time(past))).isEqualTo(12);
    assertThat(clock.since(UseHistory.time(UseHistory.watched(past)))).isEqualTo(12);
  }

  @Test
  void hitsAloneDoNotAgeTheCache() {
    MissClock clock = new MissClock(10);
    clock.miss();
    IntStream.range(0, 1_000_000).forEach(hit -> clock.hit());
    assertThat(clock.now()).isLessThan(20);
  }

  @Test
  void aPastCountsUsesButNotEchoesAndKnowsASteadyGap() {
    UseHistory pasts = new UseHistory(10_000);
    long past = UseHistory.first(0);
    for (int now = 1_024; now <= 4_096; now += 1_024) {
      past = pasts.after(pasts.after(past, 1_024, now), 1, now);
    }
    assertThat(UseHistory.count(past)).isEqualTo(5);
    assertThat(UseHistory.gap(past)).isEqualTo(10 * FixedLog2.ONE);
  }

  @Test
  void aVisitKeepsEachFieldApart() {
    int visit = LastReference.of(0x3FFF, 0, LastReference.WARMTHS - 1, 0, true, false);
    assertThat(
            List.of(
                LastReference.context(visit),
                LastReference.file(visit),
                LastReference.warmth(visit)))
        .containsExactly(0x3FFF, 0, LastReference.WARMTHS - 1);
    assertThat(List.of(LastReference.inRun(visit), LastReference.onProbation(visit)))
        .containsExactly(true, false);
    int other = LastReference.of(0, -1, 0, 1_000, false, true);
    assertThat(
            List.of(
                LastReference.context(other),
                LastReference.warmth(other),
                LastReference.echoes(other)))
        .containsExactly(0, 0, 2);
    assertThat(LastReference.isBy(LastReference.of(100_000, 0, 0, 0, false, false), 100_000))
        .isTrue();
  }

  @Test
  void recentGhostsAreFoundOnceAndStrangersSeldom() {
    MissClock clock = new MissClock(1_000);
    GhostTable ghosts = new GhostTable(1_000, clock);
    for (int block = 0; block < 100_000; block++) {
      clock.miss();
      ghosts.add(Hashes.of(0, block), UseHistory.first(block));
    }
    assertThat(found(ghosts, 100_000, 200_000)).isLessThan(20);
    assertThat(ghosts.take(Hashes.of(0, 99_999))).isEqualTo(UseHistory.first(99_999));
    assertThat(found(ghosts, 95_000, 100_000)).isGreaterThan(4_900);
    assertThat(found(ghosts, 95_000, 100_000)).isLessThan(3);
  }

  private static long found(GhostTable ghosts, int from, int to) {
    return IntStream.range(from, to)
        .filter(block -> ghosts.take(Hashes.of(0, block)) != UseHistory.NONE)
        .count();
  }
}
