package dev.iotrail.policies.internal.trail;

import java.util.Arrays;

/**
 * Estimates the rate at which a block that is still waiting gets used, in each band of age. An
 * estimate, in octaves, is a guess plus one learnt weight for each feature: a Poisson regression.
 * Every weight keeps its own variance, as in a Kalman filter, so a new context is learnt quickly
 * and upsets little else. Each pair of constants is for a look-up and for a run.
 */
final class RateModel {
  /** What is learnt of one band spreads to its neighbours, so a row has a spare at both ends. */
  private static final int ROW = AgeBands.COUNT + 2;

  private static final float OCTAVES_A_NAT = 1.4427f;

  /** How far a weight may be from 0 before any evidence, by feature. */
  private static final float[][] FIRST_VARIANCES = {
    {0.62f, 0.023f},
    {0.14f, 0.036f},
    {0.39f, 0.11f},
    {0.5f, 0.097f},
    {1.8f, 0.13f},
    {0.047f, 0.097f},
    {1, 0.86f},
    {0.37f, 0.15f}
  };

  /** The factor on those for each later band. */
  private static final float[] VARIANCE_GROWTH = {0.54f, 0.91f};

  /** Variances settle here instead of at 0, so that learning goes on. */
  private static final float[] LAST_VARIANCE = {0.0066f, 0.015f};

  /** The share of a step that the next band takes, on the younger side and on the older. */
  private static final float[] SPREAD_DOWN = {0.28f, 0.47f};

  private static final float[] SPREAD_UP = {0.38f, 0.42f};

  private final float[] weights = new float[2 * FeatureExtractor.ROWS * ROW];
  private final float[] variances = new float[weights.length];

  RateModel() {
    for (int run = 0; run < 2; run++) {
      setFirstVariances(run);
      for (int band = 0; band < AgeBands.COUNT; band++) {
        weights[FeatureExtractor.byAge(run) + band] = PriorRate.byAge(run, band);
      }
      for (int count = 1; count < FeatureExtractor.ROUGH_COUNTS; count++) {
        for (int late = 0; late < AgeBands.COUNT; late++) {
          weights[FeatureExtractor.whenDue(run, count) + late] =
              PriorRate.byLateness(run, count, late);
        }
      }
    }
  }

  /** Where a row's first band is. */
  static int row(int run, int row) {
    return (run * FeatureExtractor.ROWS + row) * ROW + 1;
  }

  /**
   * The hits that a block of this age can expect for each unit of time that it stays, in octaves.
   * It may be dropped at the end of any band, so the best of those ends counts.
   */
  int hitDensity(Features features, float age) {
    float from = Math.min(age, AgeBands.end(AgeBands.COUNT - 1) - 1);
    float waiting = 1;
    float hits = 0;
    float stay = 0;
    int best = Integer.MIN_VALUE;
    for (int band = AgeBands.of(from); band < AgeBands.COUNT; band++) {
      float length = AgeBands.end(band) - from;
      float expected = FixedLog2.power(FixedLog2.fixed(rate(features, band))) * length;
      // Blocks that look alike differ in their rates, so more outlast a band than e^-x would say.
      waiting *= 1 / (1 + expected);
      hits += waiting * expected;
      stay += waiting * length;
      best = Math.max(best, FixedLog2.of(hits / stay));
      from = AgeBands.end(band);
    }
    return best;
  }

  /** In octaves of uses a unit. */
  float rate(Features features, int band) {
    // In pairs, since one long sum would wait for each addition in turn.
    float age = weights[features.byAge + band] + weights[features.byLateness + band];
    float uses = weights[features.byCount + band] + weights[features.byWarmth + band];
    float place = weights[features.byFile + band] + weights[features.byRegion + band];
    float context = weights[features.byContext + band] + weights[features.byContextAndGap + band];
    return (features.guess + age + uses) + (place + context);
  }

  /** Learns that blocks with these features waited so long in a band, and had so many uses. */
  void learn(Features features, int band, float units, float uses) {
    float expected = FixedLog2.power(FixedLog2.fixed(rate(features, band))) * units;
    // A use that was not expected is evidence too; this keeps it from moving the rate too far.
    float evidence = uses > expected ? (uses + expected) / 2 : expected;
    float damping = 1 / (1 + evidence * variance(features, band));
    float step = (uses - expected) * damping * OCTAVES_A_NAT;
    float gain = evidence * damping;
    float down = step * SPREAD_DOWN[features.run];
    float up = step * SPREAD_UP[features.run];
    float last = LAST_VARIANCE[features.run] * LAST_VARIANCE[features.run];
    adjust(features.byAge + band, down, step, up, gain, last);
    adjust(features.byCount + band, down, step, up, gain, last);
    adjust(features.byLateness + band, down, step, up, gain, last);
    adjust(features.byWarmth + band, down, step, up, gain, last);
    adjust(features.byFile + band, down, step, up, gain, last);
    adjust(features.byRegion + band, down, step, up, gain, last);
    adjust(features.byContext + band, down, step, up, gain, last);
    adjust(features.byContextAndGap + band, down, step, up, gain, last);
  }

  private float variance(Features features, int band) {
    return variances[features.byAge + band]
        + variances[features.byCount + band]
        + variances[features.byLateness + band]
        + variances[features.byWarmth + band]
        + variances[features.byFile + band]
        + variances[features.byRegion + band]
        + variances[features.byContext + band]
        + variances[features.byContextAndGap + band];
  }

  private void adjust(int at, float down, float step, float up, float gain, float last) {
    float variance = variances[at];
    weights[at - 1] += variance * down;
    weights[at] += variance * step;
    weights[at + 1] += variance * up;
    variances[at] = variance - (variance * variance - last) * gain;
  }

  private void setFirstVariances(int run) {
    int[] bounds = FeatureExtractor.bounds();
    float[] row = new float[ROW];
    for (int feature = 0; feature < FIRST_VARIANCES.length; feature++) {
      float variance = FIRST_VARIANCES[feature][run];
      Arrays.fill(row, variance);
      // A row for lateness is not read from its start, so it has no first and last band.
      boolean slides =
          row(run, bounds[feature]) + AgeBands.COUNT == FeatureExtractor.whenDue(run, 0);
      for (int band = 0; band < AgeBands.COUNT && !slides; band++) {
        row[1 + band] *= (float) StrictMath.pow(VARIANCE_GROWTH[run], band - AgeBands.COUNT / 2);
      }
      for (int each = bounds[feature]; each < bounds[feature + 1]; each++) {
        System.arraycopy(row, 0, variances, row(run, each) - 1, ROW);
      }
    }
  }
}
