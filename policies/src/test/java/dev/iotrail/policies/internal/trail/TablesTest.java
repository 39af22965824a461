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
    Ranking ranking = new Ranking(40);
    Map<Integer, Integer> ranks = new HashMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      int slot = random.nextInt(40);
      if (random.nextInt(step % 2_000 < 1_000 ? 2 : 20) > 0) {
        ranking.remove(slot);
        ranks.remove(slot);
      } else {
        ranks.put(slot, random.nextInt(Ranking.RANKS));
        ranking.put(slot, ranks.get(slot));
      }
      int lowest = ranks.values().stream().min(Integer::compare).orElse(Ranking.RANKS);
      assertThat(ranking.lowest()).isEqualTo(lowest);
      if (!ranks.isEmpty()) {
        assertThat(ranks).containsEntry(ranking.first(lowest), lowest);
      }
    }
  }

  @Test
  void octavesAreLogarithmsToATenthAndPowerUndoesThem() {
    for (float value = 1e-12f; value < 1e12f; value *= 1.37f) {
      assertThat((double) Octaves.of(value) / Octaves.ONE)
          .isCloseTo(Math.log(value) / Math.log(2), within(0.1));
      assertThat(Octaves.power(Octaves.of(value))).isCloseTo(value, withinPercentage(0.01));
    }
  }

  @Test
  void agesSurviveTheClockWrappingAround() {
    Clock clock = new Clock(10);
    IntStream.range(0, 7).forEach(miss -> clock.miss());
    long past = Past.first((1L << 33) - 5);
    assertThat(clock.since(Past.time(past))).isEqualTo(12);
    assertThat(clock.since(Past.time(Past.watched(past)))).isEqualTo(12);
  }

  @Test
  void hitsAloneDoNotAgeTheCache() {
    Clock clock = new Clock(10);
    clock.miss();
    IntStream.range(0, 1_000_000).forEach(hit -> clock.hit());
    assertThat(clock.now()).isLessThan(20);
  }

  @Test
  void aPastCountsUsesButNotEchoesAndKnowsASteadyGap() {
    Past pasts = new Past(10_000);
    long past = Past.first(0);
    for (int now = 1_024; now <= 4_096; now += 1_024) {
      past = pasts.after(pasts.after(past, 1_024, now), 1, now);
    }
    assertThat(Past.count(past)).isEqualTo(5);
    assertThat(Past.gap(past)).isEqualTo(10 * Octaves.ONE);
  }

  @Test
  void aVisitKeepsEachFieldApart() {
    int visit = Visit.of(0x3FFF, 0, Visit.WARMTHS - 1, 0, true, false);
    assertThat(List.of(Visit.context(visit), Visit.file(visit), Visit.warmth(visit)))
        .containsExactly(0x3FFF, 0, Visit.WARMTHS - 1);
    assertThat(List.of(Visit.inRun(visit), Visit.onProbation(visit))).containsExactly(true, false);
    int other = Visit.of(0, -1, 0, 1_000, false, true);
    assertThat(List.of(Visit.context(other), Visit.warmth(other), Visit.echoes(other)))
        .containsExactly(0, 0, 2);
    assertThat(Visit.isBy(Visit.of(100_000, 0, 0, 0, false, false), 100_000)).isTrue();
  }

  @Test
  void recentGhostsAreFoundOnceAndStrangersSeldom() {
    Clock clock = new Clock(1_000);
    Ghosts ghosts = new Ghosts(1_000, clock);
    for (int block = 0; block < 100_000; block++) {
      clock.miss();
      ghosts.add(Hashes.of(0, block), Past.first(block));
    }
    assertThat(found(ghosts, 100_000, 200_000)).isLessThan(20);
    assertThat(ghosts.take(Hashes.of(0, 99_999))).isEqualTo(Past.first(99_999));
    assertThat(found(ghosts, 95_000, 100_000)).isGreaterThan(4_900);
    assertThat(found(ghosts, 95_000, 100_000)).isLessThan(3);
  }

  private static long found(Ghosts ghosts, int from, int to) {
    return IntStream.range(from, to)
        .filter(block -> ghosts.take(Hashes.of(0, block)) != Past.NONE)
        .count();
  }
}
