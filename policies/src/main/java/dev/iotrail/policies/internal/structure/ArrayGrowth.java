package dev.iotrail.policies.internal.structure;

import java.util.Arrays;

/** Returns an array that has the given index: the same one, or a longer copy padded with zeros. */
public final class ArrayGrowth {
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private ArrayGrowth() {}

  public static int[] toFit(int[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, lengthFor(index));
  }

  public static long[] toFit(long[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, lengthFor(index));
  }

  public static double[] toFit(double[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, lengthFor(index));
  }

  public static byte[] toFit(byte[] array, int index) {
    return index < array.length ? array : Arrays.copyOf(array, lengthFor(index));
  }

  static int lengthFor(long index) {
    if (index >= LONGEST) {
      throw new OutOfMemoryError("more blocks than one array can hold");
    }
    return (int) Math.min(LONGEST, index + (index >> 1) + 16);
  }
}
