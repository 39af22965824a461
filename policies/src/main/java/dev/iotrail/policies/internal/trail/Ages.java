package dev.iotrail.policies.internal.trail;

/**
 * The scale on which ages are measured. An age is a number of misses, and the scale is logarithmic
 * in units that follow the capacity, with four bins an octave and two steps a bin.
 */
final class Ages {
  static final int BINS = 56;

  /** A place on the scale has this many bits within its bin. */
  static final int FRACTION_BITS = 21;

  private static final int BITS_OF_ONE = Float.floatToRawIntBits(1);
  private static final int LAST_PLACE = (BINS << FRACTION_BITS) - 1;

  private final float perUnit;

  Ages(int capacity) {
    perUnit = 1 / Math.max(4, capacity / 32f);
  }

  float inUnits(long misses) {
    return misses * perUnit;
  }

  /** A float's bits are close to its logarithm. */
  int place(int age) {
    return Math.min(LAST_PLACE, Float.floatToRawIntBits(1 + age * perUnit) - BITS_OF_ONE);
  }

  static int step(int place) {
    return place >> (FRACTION_BITS - 1);
  }

  /** The bin's width, in units. */
  static float width(int bin) {
    return (1 << (bin >> 2)) / 4f;
  }
}
