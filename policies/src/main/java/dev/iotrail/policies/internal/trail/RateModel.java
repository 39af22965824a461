package dev.iotrail.policies.internal.trail;

/**
 * Estimates a block's rate of use over three horizons. Each estimate, in octaves, is a guess plus
 * one learnt weight for each feature: a Poisson regression. Every weight keeps its own variance, as
 * in a Kalman filter, so a new context is learnt quickly and upsets little else.
 */
final class RateModel {
  static final int SHORT = 0;
  static final int MEDIUM = 1;
  static final int LONG = 2;

  /** Runs have their own weights for the long horizon, where their evidence is of another kind. */
  static final int LONG_IN_RUN = 3;

  private static final int ESTIMATES = 4;
  private static final float OCTAVES_A_NAT = 1.4427f;

  /** How far a weight may be from 0 before any evidence: by feature, and then by estimate. */
  private static final float[][] FIRST_VARIANCES = {
    {2.2f, 0.62f, 0.69f, 0.1f},
    {1.4f, 0.26f, 0.97f, 0.17f},
    {0.19f, 0.33f, 0.23f, 0.072f},
    {0.039f, 0.049f, 0.35f, 0.059f},
    {1.8f, 0.51f, 0.076f, 1.7f},
    {0.62f, 0.93f, 0.11f, 1.5f}
  };

  /** Variances settle here instead of at 0, so that learning goes on. */
  private static final float LAST_VARIANCE = 0.03f;

  /** In octaves, against the long horizon. */
  private static final float SHORT_BONUS = -0.19f;

  private static final float MEDIUM_BONUS = 0.66f;

  private final int[] weights = new int[FeatureExtractor.CELLS * ESTIMATES];
  private final float[] variances = new float[FeatureExtractor.CELLS * ESTIMATES];

  RateModel() {
    int[] bounds = FeatureExtractor.bounds();
    for (int feature = 0; feature < Features.COUNT; feature++) {
      for (int cell = bounds[feature]; cell < bounds[feature + 1]; cell++) {
        System.arraycopy(FIRST_VARIANCES[feature], 0, variances, at(cell, 0), ESTIMATES);
      }
    }
  }

  /** The highest of the three rates, since the block can be dropped when that horizon is over. */
  int bestRate(Features features) {
    int soon = rate(features, SHORT) + FixedLog2.fixed(SHORT_BONUS);
    int later = rate(features, MEDIUM) + FixedLog2.fixed(MEDIUM_BONUS);
    int atLength = rate(features, features.inRun ? LONG_IN_RUN : LONG);
    return Math.max(soon, Math.max(later, atLength));
  }

  /** In octaves of uses a tick. */
  int rate(Features features, int estimate) {
    return features.guess
        + weights[at(features.byCount, estimate)]
        + weights[at(features.byLateness, estimate)]
        + weights[at(features.byWarmth, estimate)]
        + weights[at(features.byFile, estimate)]
        + weights[at(features.byContextAndAge, estimate)]
        + weights[at(features.byContextAndManner, estimate)];
  }

  /** Learns that blocks with these features waited so many ticks in all, and had so many uses. */
  void learn(int estimate, Features features, float ticks, float uses) {
    float expected = FixedLog2.power(rate(features, estimate)) * ticks;
    // A use that was not expected is evidence too; this keeps it from moving the rate too far.
    float evidence = uses > expected ? (uses + expected) / 2 : expected;
    float damping = 1 / (1 + evidence * variance(features, estimate));
    float step = (uses - expected) * damping * (OCTAVES_A_NAT * FixedLog2.ONE);
    float gain = evidence * damping;
    adjust(at(features.byCount, estimate), step, gain);
    adjust(at(features.byLateness, estimate), step, gain);
    adjust(at(features.byWarmth, estimate), step, gain);
    adjust(at(features.byFile, estimate), step, gain);
    adjust(at(features.byContextAndAge, estimate), step, gain);
    adjust(at(features.byContextAndManner, estimate), step, gain);
  }

  private float variance(Features features, int estimate) {
    return variances[at(features.byCount, estimate)]
        + variances[at(features.byLateness, estimate)]
        + variances[at(features.byWarmth, estimate)]
        + variances[at(features.byFile, estimate)]
        + variances[at(features.byContextAndAge, estimate)]
        + variances[at(features.byContextAndManner, estimate)];
  }

  private void adjust(int at, float step, float gain) {
    float variance = variances[at];
    weights[at] += (int) (variance * step);
    variances[at] = variance - (variance * variance - LAST_VARIANCE * LAST_VARIANCE) * gain;
  }

  private static int at(int cell, int estimate) {
    return cell * ESTIMATES + estimate;
  }
}
