package dev.iotrail.policies.internal.trail;

import static dev.iotrail.policies.internal.trail.Ages.BINS;

/**
 * Turns the chance of a use at each age into a block's worth at each age: the most hits for each
 * unit of time that keeping it can bring, over the best length of stay. That is its Gittins index.
 * On a loop it rises towards the period, which gives MRU; where use decays, it gives LRU.
 */
final class WorthCurve {
  /** No use is certain, and this share of each bin's uses may come a bin later. */
  private static final float SUREST = 0.9f;

  private static final float LATE_SHARE = 0.2f;

  /** A wait of this many bins is long, and when it is over it may still run late by this many. */
  private static final int LONG_WAIT = 8;

  private static final int GRACE = 6;
  private static final float FADE_AFTER_GRACE = 0.7f;

  /** Keeps the arithmetic clear of zero and of subnormal numbers. */
  private static final float TINY = 1e-15f;

  private final float[] uses = new float[BINS];

  /** Stretches of bins that are best waited out whole, the youngest on top. */
  private final int[] starts = new int[BINS];

  private final float[] hits = new float[BINS];
  private final float[] times = new float[BINS];

  void derive(float[] chance, float[] worth) {
    float waiting = 1;
    float late = 0;
    for (int bin = 0; bin < BINS; bin++) {
      float used = waiting * (chance[bin] < SUREST ? chance[bin] : SUREST);
      waiting = waiting - used + TINY;
      float due = used + late + TINY * TINY;
      late = due * LATE_SHARE;
      uses[bin] = due - late;
    }
    waiting += late;
    int stretches = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
      float hit = uses[bin];
      float time = (waiting + hit / 2) * Ages.width(bin);
      waiting += hit;
      while (stretches > 0
          && (double) hits[stretches - 1] * time >= (double) hit * times[stretches - 1]) {
        stretches--;
        hit += hits[stretches];
        time += times[stretches];
      }
      starts[stretches] = bin;
      hits[stretches] = hit;
      times[stretches++] = time;
      worth[bin] = hit / time;
    }
    for (int i = 1; i < stretches; i++) {
      if (starts[i - 1] - starts[i] >= LONG_WAIT) {
        grantGrace(worth, starts[i - 1], hits[i] / times[i]);
      }
    }
  }

  /**
   * A loop's blocks are thousands of samples but few passes, so its period is less sure than it
   * looks. An overdue block stays as good as a new one for a while; else a slower pass loses all.
   */
  private void grantGrace(float[] worth, int due, float worthWhenNew) {
    float floor = worthWhenNew;
    for (int bin = due; bin < BINS; bin++) {
      floor *= bin < due + GRACE ? 1 : FADE_AFTER_GRACE;
      worth[bin] = worth[bin] > floor ? worth[bin] : floor;
    }
  }
}
