package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.policies.internal.pattern.Use;
import dev.iotrail.policies.internal.structure.Hashes;
import java.util.ArrayList;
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
    assertThat(MissClock.between(UseHistory.time(past), 7)).isEqualTo(12);
    assertThat(MissClock.between(7, UseHistory.time(past))).isEqualTo(-12);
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
    Use use = new Use(0, 0, 0, 0, 0, 0);
    long visit =
        LastReference.of(use, Integer.MAX_VALUE, LastReference.WARMTHS - 1, 0, true, false);
    assertThat(fieldsOf(visit))
        .containsExactly(Integer.MAX_VALUE, 0, 0, LastReference.WARMTHS - 1, 0, 1);
    assertThat(LastReference.onProbation(visit)).isFalse();
    long other = LastReference.of(new Use(0, 0, -1, 0, 0, 0), 0, 0, 1_000, false, true);
    assertThat(fieldsOf(other)).containsExactly(0, 0, LastReference.REGIONS - 1, 0, 2, 0);
    assertThat(LastReference.onProbation(other)).isTrue();
  }

  private static List<Integer> fieldsOf(long visit) {
    return List.of(
        LastReference.context(visit),
        LastReference.file(visit),
        LastReference.region(visit),
        LastReference.warmth(visit),
        LastReference.echoes(visit),
        LastReference.runBit(visit));
  }

  @Test
  void theWatchlistAgreesWithAPlainRing() {
    Watchlist watchlist = new Watchlist(16);
    Long[] ring = new Long[16];
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      // Several places share each chain.
      Long place = 8L * random.nextInt(12);
      if (random.nextInt(3) > 0) {
        ring[watchlist.add(place)] = place;
        continue;
      }
      List<Integer> waiting =
          IntStream.range(0, ring.length).filter(at -> place.equals(ring[at])).boxed().toList();
      List<Integer> taken = new ArrayList<>();
      watchlist.take(place, taken::add);
      assertThat(taken).containsExactlyInAnyOrderElementsOf(waiting);
      waiting.forEach(at -> ring[at] = null);
    }
  }

  @Test
  void everyAgeLiesInsideItsBand() {
    for (float age = 0; age < AgeBands.end(AgeBands.COUNT - 1); age += 0.25f) {
      int band = AgeBands.of(age);
      assertThat(age).isGreaterThanOrEqualTo(AgeBands.start(band)).isLessThan(AgeBands.end(band));
    }
    assertThat(AgeBands.of(1e12f)).isEqualTo(AgeBands.COUNT);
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
