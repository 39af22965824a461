package dev.iotrail.policies.internal.trail;

import static dev.iotrail.policies.internal.trail.Ages.BINS;

/**
 * For some set of blocks and each bin of age: of those that got that old unused, how many were used
 * there. Blocks still waiting count as far as they have got, as in survival analysis.
 */
final class Hazard {
  /**
   * Evidence never fades below this many blocks, so a call site is not forgotten while it rests.
   */
  private static final float KEPT_BLOCKS = 32;

  /** Evidence lasts this many units of age, and this many widths of its bin. */
  private static final float LIFE_IN_UNITS = 64;

  private static final float LIFE_IN_WIDTHS = 8;

  /** Fading is a pass over the bins, so it waits until this many units are due. */
  private static final float FADE_EVERY = 8;

  private final float[] reached = new float[BINS];
  private final float[] used = new float[BINS];
  private long fadedAt;

  void add(float[] newlyReached, float[] newlyUsed, Ages ages, long now) {
    float units = ages.inUnits(now - fadedAt);
    if (units >= FADE_EVERY) {
      fade(units);
      fadedAt = now;
    }
    for (int bin = 0; bin < BINS; bin++) {
      reached[bin] += newlyReached[bin];
    }
    for (int bin = 0; bin < BINS; bin++) {
      used[bin] += newlyUsed[bin];
    }
  }

  /** Sets the chance of a use in each bin. The prior counts as much as {@code weight} blocks. */
  void estimate(float[] prior, float weight, float[] chance) {
    for (int bin = 0; bin < BINS; bin++) {
      chance[bin] = (used[bin] + weight * prior[bin]) / (reached[bin] + weight);
    }
  }

  private void fade(float units) {
    for (int bin = 0; bin < BINS; bin++) {
      if (reached[bin] > KEPT_BLOCKS) {
        float life = LIFE_IN_UNITS + LIFE_IN_WIDTHS * Ages.width(bin);
        float kept = Math.max(KEPT_BLOCKS / reached[bin], life / (life + units));
        reached[bin] *= kept;
        // Arithmetic on subnormal numbers is slow.
        used[bin] = used[bin] < 1e-6f ? 0 : used[bin] * kept;
      }
    }
  }
}
