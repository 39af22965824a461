package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.structure.Hashes;

/**
 * Tells whether a reference is part of a run: it follows the blocks before it, or its context
 * mostly does, which takes in the first blocks of each file.
 */
final class Runs {
  private static final int RECENT_PLACES = 32;
  private static final int CONTEXTS = 1024;

  /** In blocks: a run in its own right, and one that counts towards its context's share. */
  private static final int SHORTEST = 4;

  private static final int SHORTEST_OF_CONTEXT = 3;
  private static final float MOSTLY = 0.45f;
  private static final float WEIGHT_OF_LATEST = 0.05f;

  /** Keeps a share clear of subnormal numbers, which are slow. */
  private static final float NEXT_TO_NOTHING = 1e-6f;

  private final long[] recentPlaces = new long[RECENT_PLACES];
  private final int[] lengths = new int[RECENT_PLACES];
  private final float[] shares = new float[CONTEXTS];

  boolean includes(Reference reference, long place, int context, boolean echo) {
    long before = Hashes.of(reference.file(), reference.position() - 1);
    int last = (int) before & (RECENT_PLACES - 1);
    int length = recentPlaces[last] == before ? Math.min(SHORTEST, lengths[last] + 1) : 1;
    recentPlaces[(int) place & (RECENT_PLACES - 1)] = place;
    lengths[(int) place & (RECENT_PLACES - 1)] = length;
    int at = context & (CONTEXTS - 1);
    if (!echo) {
      float latest = length >= SHORTEST_OF_CONTEXT ? 1 : NEXT_TO_NOTHING;
      shares[at] += (latest - shares[at]) * WEIGHT_OF_LATEST;
    }
    return length == SHORTEST || shares[at] > MOSTLY;
  }
}
