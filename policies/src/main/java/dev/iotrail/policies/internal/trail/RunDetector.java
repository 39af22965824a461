package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;

/**
 * Tells whether a reference is part of a run: it follows its neighbours, forwards or backwards, or
 * its context mostly does, which takes in the first blocks of each file.
 */
final class RunDetector {
  private static final int RECENT_BITS = 5;
  private static final long STEP = 0x9E3779B97F4A7C15L;
  private static final int CONTEXTS = 1024;

  /** In blocks: a run in its own right, and one that counts towards its context's share. */
  private static final int SHORTEST = 4;

  private static final int SHORTEST_OF_CONTEXT = 3;
  private static final int LONGEST = 1 << 20;
  private static final float MOSTLY = 0.7f;
  private static final float WEIGHT_OF_LATEST = 0.093f;

  /** Keeps a share clear of subnormal numbers, which are slow. */
  private static final float NEXT_TO_NOTHING = 1e-6f;

  private final long[] recentKeys = new long[1 << RECENT_BITS];
  private final int[] lengths = new int[1 << RECENT_BITS];
  private final float[] shares = new float[CONTEXTS];

  private int length;

  /** How many adjacent blocks led up to the last reference, itself included. */
  int length() {
    return length;
  }

  boolean includes(Reference reference, int context, boolean echo) {
    long key = (((long) reference.file() << 40) + reference.position()) * STEP;
    int before = lengthAt(key - STEP);
    length = Math.min(LONGEST, 1 + (before > 0 ? before : lengthAt(key + STEP)));
    recentKeys[indexOf(key)] = key;
    lengths[indexOf(key)] = length;
    int at = context & (CONTEXTS - 1);
    if (!echo) {
      float latest = length >= SHORTEST_OF_CONTEXT ? 1 : NEXT_TO_NOTHING;
      shares[at] += (latest - shares[at]) * WEIGHT_OF_LATEST;
    }
    return length >= SHORTEST || shares[at] > MOSTLY;
  }

  private int lengthAt(long key) {
    return recentKeys[indexOf(key)] == key ? lengths[indexOf(key)] : 0;
  }

  private static int indexOf(long key) {
    return (int) (key >>> (Long.SIZE - RECENT_BITS));
  }
}
