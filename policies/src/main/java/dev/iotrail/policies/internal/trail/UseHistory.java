package dev.iotrail.policies.internal.trail;

/**
 * What is remembered of a block, cached or not, in the upper 48 bits of a {@code long}: the time of
 * its last reference, a count of its uses that fades with time, and its usual gap between uses.
 *
 * <p>An echo is a reference so soon after another that both belong to one use, as when reads
 * overlap. It leaves the count and the gap alone.
 */
final class UseHistory {
  /** No past is 0, since a count is at least 1. */
  static final long NONE = 0;

  /** The bits that a past leaves to its keeper. */
  static final long SPARE = 0xFFFF;

  private static final int COUNT_SHIFT = 16;
  private static final int COUNT_MASK = (1 << 9) - 1;
  private static final int STEPS_A_USE = 8;
  private static final int GAP_SHIFT = 25;
  private static final int GAP_MASK = (1 << 7) - 1;
  private static final int STEP = FixedLog2.ONE / 4;

  /** In capacities: the age at which a count has halved, and up to which a reference is an echo. */
  private static final float COUNT_LIFE = 70;

  private static final float ECHO_AGE = 0.0049f;

  private final float countLife;
  private final int echoAge;

  UseHistory(int capacity) {
    countLife = COUNT_LIFE * capacity;
    echoAge = 2 + (int) (ECHO_AGE * capacity);
  }

  float countLife() {
    return countLife;
  }

  boolean isEcho(int age) {
    return age <= echoAge;
  }

  static long first(long now) {
    return of(now, STEPS_A_USE, 0);
  }

  /** The past after a reference at this age. */
  long after(long past, int age, long now) {
    int gap = gapSteps(past);
    if (isEcho(age)) {
      return of(now, countSteps(past), gap);
    }
    int count = STEPS_A_USE + (int) (countSteps(past) * countLife / (countLife + age) + 0.5f);
    int latest = (FixedLog2.of(age) + STEP / 2) / STEP;
    // The mean of two logarithms leans to the shorter gap, so a longer one gets more weight.
    int usual = gap == 0 ? latest : (gap + latest + Math.max(gap, latest) + 1) / 3;
    return of(now, Math.min(COUNT_MASK, count), usual);
  }

  static long watched(long past) {
    return past | Long.MIN_VALUE;
  }

  /** Whether a {@link Watchlist} waits for the next reference. */
  static boolean isWatched(long past) {
    return past < 0;
  }

  static int time(long past) {
    return (int) (past >> 32);
  }

  /** In 16 bits. */
  static int countAndGap(long past) {
    return (int) past >>> COUNT_SHIFT;
  }

  static float count(long past) {
    return countSteps(past) * (1f / STEPS_A_USE);
  }

  /** The usual gap in octaves, or 0 for a block that has been used once. */
  static int gap(long past) {
    return gapSteps(past) * STEP;
  }

  private static long of(long now, int countSteps, int gapSteps) {
    return (now & Integer.MAX_VALUE) << 32
        | (long) gapSteps << GAP_SHIFT
        | (long) countSteps << COUNT_SHIFT;
  }

  private static int countSteps(long past) {
    return (int) past >>> COUNT_SHIFT & COUNT_MASK;
  }

  private static int gapSteps(long past) {
    return (int) past >>> GAP_SHIFT & GAP_MASK;
  }
}
