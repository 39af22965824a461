package dev.iotrail.policies.internal.trail;

/**
 * All that is known of a block since its last reference, packed into a {@code long}: when that was,
 * its group, its past, the age up to which its group has been told that it is still unused, and
 * whether it is on probation.
 */
final class Stay {
  /** No stay is 0, since no group has that number. */
  static final long NONE = 0;

  static final int GROUP_BITS = 12;
  private static final int AGE_BITS = 7;

  private static final int GROUP_SHIFT = AGE_BITS;
  private static final int PAST_SHIFT = GROUP_SHIFT + GROUP_BITS;
  private static final int AGE_MASK = (1 << AGE_BITS) - 1;

  private Stay() {}

  static long of(long time, int group, int past, boolean onProbation) {
    long high = (time & Integer.MAX_VALUE) << 32 | (onProbation ? Long.MIN_VALUE : 0);
    return high | Integer.toUnsignedLong(past << PAST_SHIFT | group << GROUP_SHIFT);
  }

  /** The time has 31 bits. It wraps around long after a block has aged off the scale. */
  static int age(long stay, long now) {
    return (int) (now - (stay >> 32)) & Integer.MAX_VALUE;
  }

  static boolean onProbation(long stay) {
    return stay < 0;
  }

  static int group(long stay) {
    return ((int) stay >> GROUP_SHIFT) & ((1 << GROUP_BITS) - 1);
  }

  static int past(long stay) {
    return (int) stay >>> PAST_SHIFT;
  }

  static int reported(long stay) {
    return (int) stay & AGE_MASK;
  }

  static long withReported(long stay, int step) {
    return (stay & ~AGE_MASK) | step;
  }
}
