package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model learns the rate that arithmetic gives: uses, over the ticks spent waiting for them. */
class LearningTest {
  private static final int CAPACITY = 1_000;

  private final MissClock clock = new MissClock(CAPACITY);
  private final RateModel model = new RateModel();
  private final TrainingSampler watchlist = new TrainingSampler(CAPACITY, clock, model);

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.01, 0.0001})
  void aRateIsLearntFromRandomWaits(double rate) {
    Features features = features(0);
    Random random = new Random(1);
    double sum = 0;
    for (int use = 0; use < 20_000; use++) {
      model.learn(RateModel.SHORT, features, (float) (random.nextExponential() / rate), 1);
      sum += use < 10_000 ? 0 : Math.log(rate(features, RateModel.SHORT));
    }
    // The estimate never stops moving, which lifts every rate by about a tenth. A rank is 26% wide.
    assertThat(Math.exp(sum / 10_000)).isCloseTo(rate, withinPercentage(15));
  }

  @Test
  void aNewContextIsLearntFromAFewUsesAndLeavesAKnownOneAlone() {
    Features known = features(0);
    for (int use = 0; use < 2_000; use++) {
      model.learn(RateModel.SHORT, features(use % 20), 1_000, 1);
    }
    Features fresh = features(20);
    for (int use = 0; use < 20; use++) {
      model.learn(RateModel.SHORT, fresh, 100, 1);
    }
    assertThat(rate(fresh, RateModel.SHORT)).isCloseTo(0.01, withinPercentage(25));
    assertThat(rate(known, RateModel.SHORT)).isCloseTo(0.001, withinPercentage(25));
  }

  @Test
  void aUseCountsOnlyForTheHorizonsThatReachIt() {
    Features features = features(0);
    int wait = 3 * CAPACITY / 2;
    for (long place = 0; place < 7_000; place++) {
      clock.miss();
      watchlist.used(place - wait);
      watchlist.watch(place, features);
    }
    assertThat(rate(features, RateModel.MEDIUM)).isCloseTo(1.0 / wait, withinPercentage(15));
    assertThat(rate(features, RateModel.SHORT)).isLessThan(0.05 / wait);
  }

  @Test
  void blocksThatNeverReturnCountAgainstThoseThatDo() {
    Features features = features(0);
    Random random = new Random(1);
    for (long place = 0; place < 7_000; place++) {
      clock.miss();
      watchlist.watch(place, features);
      if (random.nextBoolean()) {
        watchlist.used(place);
      }
    }
    // Half are used at once, and the others wait out the horizon.
    assertThat(rate(features, RateModel.SHORT))
        .isCloseTo(1 / (TrainingSampler.SHORT * CAPACITY), withinPercentage(30));
  }

  private Features features(int context) {
    FeatureExtractor describer = new FeatureExtractor(CAPACITY, clock, new UseHistory(CAPACITY));
    return describer.describe(
        UseHistory.first(0), LastReference.of(context, 0, 0, 0, false, false));
  }

  private double rate(Features features, int estimate) {
    return FixedLog2.power(model.rate(features, estimate));
  }
}
