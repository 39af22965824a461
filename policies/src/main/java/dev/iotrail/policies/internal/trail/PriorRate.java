package dev.iotrail.policies.internal.trail;

/**
 * A block's rate of use before anything has been learnt, in octaves: about its count over the time
 * that counts cover, more among popular neighbours, and less once it is old or overdue. Each pair
 * of constants is for a look-up and for a run.
 */
final class PriorRate {
  private static final float[] BASE = {-2.2f, -3};
  private static final float[] COUNT = {1.1f, 1.5f};
  private static final float[] WARMTH = {0.067f, 0.18f};

  /** For each band before and after the middle one. */
  private static final float[] YOUNG = {-0.44f, 0.43f};

  private static final float[] OLD = {-0.23f, -0.34f};
  private static final int MIDDLE_BAND = 2;

  /** For the band in which a block is due. */
  private static final float[] DUE = {0.12f, 0.56f};

  /** For each band after the one in which a block is due. */
  private static final float[] LATE = {1.8f, 0.99f};

  /** The bands of lateness that are forgiven, and the most that it can cost. */
  private static final float[] FORGIVEN = {1.5f, 1.1f};

  private static final float[] MOST_LOST = {1.3f, 5.2f};

  /** The factor on lateness for each rough count, which says how many gaps have been seen. */
  private static final float[] SURER = {1.1f, 0.93f};

  private final MissClock clock;
  private final int capacity;
  private final long countLife;
  private final int unitOctaves;

  PriorRate(int capacity, MissClock clock, UseHistory pasts, AgeBands bands) {
    this.capacity = capacity;
    this.clock = clock;
    countLife = (long) pasts.countLife();
    unitOctaves = bands.unitOctaves();
  }

  /** The part that is the same at every age, in uses for each unit of {@link AgeBands}. */
  float guess(int run, int countOctaves, int warmth) {
    int covered = FixedLog2.of((float) Math.min(clock.now() + capacity, countLife)) - unitOctaves;
    return (COUNT[run] * countOctaves - covered) * (1f / FixedLog2.ONE) + WARMTH[run] * warmth;
  }

  static float byAge(int run, int band) {
    int older = band - MIDDLE_BAND;
    return BASE[run] + (older < 0 ? -older * YOUNG[run] : older * OLD[run]);
  }

  static float byLateness(int run, int roughCount, int bandsLate) {
    if (bandsLate == 0) {
      return DUE[run];
    }
    float sureness = (float) StrictMath.pow(SURER[run], roughCount - 2);
    return -Math.min(MOST_LOST[run], LATE[run] * Math.max(0, sureness * bandsLate - FORGIVEN[run]));
  }
}
