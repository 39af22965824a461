package dev.iotrail.policies.internal.trail;

/**
 * Base-2 logarithms in fixed point, read off a float's bits. They are exact at powers of two,
 * straight in between, and the same on every machine.
 */
final class FixedLog2 {
  static final int FRACTION_BITS = 16;
  static final int ONE = 1 << FRACTION_BITS;

  private static final int BITS_OF_ONE = Float.floatToRawIntBits(1);
  private static final int SPARE_BITS = 23 - FRACTION_BITS;
  private static final int FARTHEST = 60 * ONE;

  private FixedLog2() {}

  static int of(float positive) {
    return (Float.floatToRawIntBits(positive) - BITS_OF_ONE) >> SPARE_BITS;
  }

  /** The inverse of {@link #of}, kept clear of overflow and of subnormal numbers. */
  static float power(int octaves) {
    int held = Math.max(-FARTHEST, Math.min(FARTHEST, octaves));
    return Float.intBitsToFloat((held << SPARE_BITS) + BITS_OF_ONE);
  }

  /** A plain number of octaves, in fixed point. */
  static int fixed(float octaves) {
    return (int) (octaves * ONE);
  }

  /** The whole part, held between 0 and {@code bins - 1}. */
  static int bin(int octaves, int bins) {
    return Math.max(0, Math.min(bins - 1, octaves >> FRACTION_BITS));
  }
}
