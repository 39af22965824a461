package dev.iotrail.analysis.internal.reuse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Finds the capacities at which a working set has just come to fit. */
final class Knees {
  private static final int MOST = 4;
  private static final int LEAST_CAPACITY = 4;

  /** The share of the references that the last doubling before a knee must turn into hits. */
  private static final double LEAST_GAIN = 0.05;

  /** How many times steeper the curve must be before a knee than after it. */
  private static final int BEND = 3;

  private Knees() {}

  /** In rising order. */
  static IntList of(HitCurve curve) {
    IntList candidates = curve.outline(1000);
    IntArrayList knees = new IntArrayList();
    while (knees.size() < MOST) {
      int best = 0;
      for (int i = 0; i < candidates.size(); i++) {
        int capacity = candidates.getInt(i);
        if (bend(curve, capacity) > bend(curve, best)) {
          best = capacity;
        }
      }
      if (best == 0) {
        break;
      }
      int knee = corner(curve, best);
      long from = Math.min(knee, best) * 2L / 3;
      long to = Math.max(2L * knee, best + 1L);
      candidates.removeIf((int capacity) -> capacity > from && capacity < to);
      if (!knees.contains(knee)) {
        knees.add(knee);
      }
    }
    knees.sort(null);
    return knees;
  }

  /** The hits gained just below this capacity, less those gained as far above; 0 if too few. */
  private static long bend(HitCurve curve, int capacity) {
    long before = curve.hits(capacity) - curve.hits(capacity - capacity / 2);
    long after = curve.hits((long) capacity + capacity / 2) - curve.hits(capacity);
    boolean clear =
        capacity >= LEAST_CAPACITY
            && (double) before >= LEAST_GAIN * (double) curve.references()
            && before >= BEND * after;
    return clear ? before - after : 0;
  }

  /** The point near {@code around} that lies furthest above the chord across it. */
  private static int corner(HitCurve curve, int around) {
    int from = around - around / 2;
    long to = (long) around + around / 2;
    double slope = (double) (curve.hits(to) - curve.hits(from)) / (double) (to - from);
    int best = around;
    for (int capacity = from; capacity <= Math.min(to, curve.fullCapacity()); capacity++) {
      if ((double) (curve.hits(capacity) - curve.hits(best)) > slope * (capacity - best)) {
        best = capacity;
      }
    }
    return best;
  }
}
