package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.policies.internal.pattern.Use;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model learns the rate that arithmetic gives: uses, over the time spent waiting for them. */
class LearningTest {
  private static final int CAPACITY = 1_000;
  private static final int BAND = 2;
  private static final int NEVER = 1 << 30;

  private final MissClock clock = new MissClock(CAPACITY);
  private final AgeBands bands = new AgeBands(CAPACITY);
  private final RateModel model = new RateModel();
  private final FeatureExtractor describer =
      new FeatureExtractor(bands, new PriorRate(CAPACITY, clock, new UseHistory(CAPACITY), bands));
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.01, 0.0001})
  void aRateIsLearntFromRandomWaits(double rate) {
    double sum = 0;
    for (int use = 0; use < 20_000; use++) {
      model.learn(features(0), BAND, (float) (random.nextExponential() / rate), 1);
      sum += use < 10_000 ? 0 : Math.log(rate(0, BAND));
    }
    // The estimate never stops moving, which lifts every rate a little. A rank is 19% wide.
    assertThat(Math.exp(sum / 10_000)).isCloseTo(rate, withinPercentage(15));
  }

  @Test
  void aNewContextIsLearntFromAFewUsesAndLeavesAKnownOneAlone() {
    for (int use = 0; use < 2_000; use++) {
      model.learn(features(use % 20), BAND, 1_000, 1);
    }
    for (int use = 0; use < 20; use++) {
      model.learn(features(20), BAND, 100, 1);
    }
    assertThat(rate(20, BAND)).isCloseTo(0.01, withinPercentage(25));
    assertThat(rate(0, BAND)).isCloseTo(0.001, withinPercentage(25));
  }

  @Test
  void aUseCountsOnlyInItsOwnBand() {
    int wait = ticks(AgeBands.start(BAND) + 8);
    sample(() -> wait);
    assertThat(rate(0, BAND)).isCloseTo(1.0 / 8, withinPercentage(15));
    assertThat(rate(0, BAND - 1)).isLessThan(0.05 / 8);
  }

  @Test
  void blocksThatNeverReturnCountAgainstThoseThatDo() {
    // Half are used as the band begins, and the others wait it out.
    sample(() -> random.nextBoolean() ? ticks(AgeBands.start(BAND)) + 1 : NEVER);
    assertThat(rate(0, BAND))
        .isCloseTo(1.0 / (AgeBands.end(BAND) - AgeBands.start(BAND)), withinPercentage(30));
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 2.5f, 40, 700})
  void theHitDensityIsThatOfTheBestTimeToGiveUp(float age) {
    // A simulation of the rates that the model holds.
    double best = 0;
    for (int last = AgeBands.of(age); last < AgeBands.COUNT; last++) {
      best = Math.max(best, simulatedDensity(age, last));
    }
    double density = FixedLog2.power(model.hitDensity(features(0), age));
    assertThat(density).isCloseTo(best, withinPercentage(10));
  }

  private double simulatedDensity(float age, int lastBand) {
    double hits = 0;
    double stay = 0;
    for (int block = 0; block < 200_000; block++) {
      for (int band = AgeBands.of(age); band <= lastBand; band++) {
        double length = AgeBands.end(band) - Math.max(age, AgeBands.start(band));
        double wait = random.nextExponential() / rate(0, band);
        stay += Math.min(wait, length);
        if (wait < length) {
          hits++;
          break;
        }
      }
    }
    return hits / stay;
  }

  /** Watches a new block at each tick, and uses it after its wait. */
  private void sample(IntSupplier waits) {
    TrainingSampler sampler = new TrainingSampler(CAPACITY, clock, bands, describer, model);
    Map<Long, Long> placeByTime = new HashMap<>();
    for (long place = 0; place < 7_000; place++) {
      clock.miss();
      Long due = placeByTime.remove(clock.now());
      if (due != null) {
        sampler.used(due);
      }
      sampler.watch(place, UseHistory.first(clock.now()), visit(0), 1);
      placeByTime.put(clock.now() + waits.getAsInt(), place);
    }
  }

  private int ticks(int units) {
    return Math.round(units / bands.units(1));
  }

  private static long visit(int context) {
    return LastReference.of(new Use(0, 0, 0, context, 0, 0), context, 0, 0, false, false);
  }

  private Features features(int context) {
    return describer.describe(UseHistory.first(0), visit(context));
  }

  private double rate(int context, int band) {
    return FixedLog2.power(FixedLog2.fixed(model.rate(features(context), band)));
  }
}
