package dev.iotrail.policies.internal.trail;

/**
 * A block's past in 13 bits: a count of its references that fades with time, the length of its last
 * gap, and how many echoes it has had since. An echo is a reference so soon after another that both
 * belong to one use, as when reads overlap; it leaves the count and the gap alone.
 */
final class Past {
  /** The count has three fractional bits. */
  private static final int ONE = 8;

  private static final int COUNT_MASK = 0xFF;
  private static final int COUNT_OCTAVES = 6;
  private static final int GAP_SHIFT = 8;
  private static final int GAPS = 8;
  private static final int ECHO_SHIFT = 11;
  private static final int MOST_ECHOES = 2;

  /** Of a block that has not been seen before. */
  static final int FIRST = ONE;

  static final int KINDS = (MOST_ECHOES + 1) * GAPS * COUNT_OCTAVES * 2;

  private final int echoAge;
  private final float countLife;
  private final float gapUnit;

  Past(int capacity) {
    echoAge = 2 + capacity / 100;
    countLife = 16f * capacity;
    gapUnit = capacity / 8f;
  }

  boolean isEcho(int age) {
    return age <= echoAge;
  }

  /** The past after a reference at this age. */
  int after(int past, int age) {
    if (isEcho(age)) {
      return past >> ECHO_SHIFT == MOST_ECHOES ? past : past + (1 << ECHO_SHIFT);
    }
    int count = ONE + (int) ((past & COUNT_MASK) * countLife / (countLife + age) + 0.5f);
    int gap = 1 + Math.getExponent(Math.max(1, age / gapUnit)) / 2;
    return Math.min(GAPS - 1, gap) << GAP_SHIFT | Math.min(COUNT_MASK, count);
  }

  /** Rounds the count to a power of two, and adds whether the reference continues a run. */
  static int kindOf(int past, boolean inRun) {
    int octave = Math.getExponent((past & COUNT_MASK) * (1.42f / ONE));
    return ((past >> GAP_SHIFT) * COUNT_OCTAVES + octave) * 2 + (inRun ? 1 : 0);
  }

  static boolean isInRun(int kind) {
    return (kind & 1) == 1;
  }
}
