package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DuelsTest {
  private static final int CAPACITY = 100;

  private final MissClock clock = new MissClock(CAPACITY);
  private final Duels duels = new Duels(clock, 2);

  @Test
  void theBlockThatIsUsedFirstLosesAndTheSecondChangesNothing() {
    for (long place = 0; place < 2_000; place += 2) {
      duels.start(0, place, place + 1, CAPACITY);
      duels.start(1, place + 1, place, CAPACITY);
      duels.used(place + 1);
      duels.used(place);
    }
    assertThat(duels.score(0)).isBetween(0.9f, 1f);
    assertThat(duels.score(1)).isLessThan(-0.9f);
  }

  @Test
  void aQuickLossOutweighsALateWin() {
    IntStream.range(0, 300)
        .forEach(victim -> duels.start(0, victim % 3 == 0 ? -1 : -2, victim, CAPACITY));
    duels.used(-1);
    IntStream.range(0, 20 * CAPACITY).forEach(miss -> clock.miss());
    IntStream.range(0, 300).forEach(duels::used);
    assertThat(duels.score(0)).isNegative();
  }
}
