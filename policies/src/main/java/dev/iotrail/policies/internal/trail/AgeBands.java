package dev.iotrail.policies.internal.trail;

/**
 * The bands of age for which rates are learnt. The first is one unit long, a small share of the
 * capacity, and each later one ends at four times the age of the one before.
 */
final class AgeBands {
  static final int COUNT = 6;

  /** In capacities. */
  private static final float UNIT = 0.029f;

  private final float unitsATick;
  private final int unitOctaves;

  AgeBands(int capacity) {
    float ticksAUnit = Math.max(1, UNIT * capacity);
    unitsATick = 1 / ticksAUnit;
    unitOctaves = FixedLog2.of(ticksAUnit);
  }

  float units(int ticks) {
    return ticks * unitsATick;
  }

  /** The length of a unit, in octaves of ticks. */
  int unitOctaves() {
    return unitOctaves;
  }

  /** The band of an age that is given in octaves of ticks. */
  int ofOctaves(int octaves) {
    return FixedLog2.bin((octaves - unitOctaves) / 2 + FixedLog2.ONE, COUNT);
  }

  /** The band of an age in units, or {@link #COUNT} if it is past them all. */
  static int of(float units) {
    return Math.min(COUNT, (Integer.SIZE + 1 - Integer.numberOfLeadingZeros((int) units)) / 2);
  }

  /** In units. */
  static int start(int band) {
    return end(band) >> 2;
  }

  static int end(int band) {
    return 1 << (2 * band);
  }
}
