package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.internal.structure.Hashes;

/**
 * The pasts of evicted blocks, at eight bytes each, found by a hash of the block's place. A new
 * ghost displaces the oldest of its set.
 */
final class GhostTable {
  private static final int PER_CACHED_BLOCK = 8;
  private static final int FIXED = 1 << 14;
  private static final int MOST = 1 << 28;
  private static final int WAYS = 4;

  private final MissClock clock;
  private final int sets;

  /** Empty until the first eviction, since a cache may never fill. */
  private long[] ghosts = new long[0];

  GhostTable(int capacity, MissClock clock) {
    this.clock = clock;
    sets = (int) (Math.min(MOST, (long) PER_CACHED_BLOCK * capacity + FIXED) / WAYS);
  }

  /** Removes and returns the place's past, or {@link UseHistory#NONE}. */
  long take(long place) {
    if (ghosts.length == 0) {
      return UseHistory.NONE;
    }
    int first = Hashes.below(place, sets) * WAYS;
    for (int way = 0; way < WAYS; way++) {
      long ghost = ghosts[first + way];
      if (((ghost ^ place) & UseHistory.SPARE) == 0) {
        ghosts[first + way] = UseHistory.NONE;
        return ghost & ~UseHistory.SPARE;
      }
    }
    return UseHistory.NONE;
  }

  void add(long place, long past) {
    if (ghosts.length == 0) {
      ghosts = new long[sets * WAYS];
    }
    int first = Hashes.below(place, sets) * WAYS;
    // The way rides in the low bits of its age, so that the oldest is found without a branch.
    int oldest = 0;
    for (int way = 0; way < WAYS; way++) {
      long ghost = ghosts[first + way];
      int age = ghost == UseHistory.NONE ? Integer.MAX_VALUE : clock.since(UseHistory.time(ghost));
      oldest = Math.max(oldest, (age & -WAYS) | way);
    }
    ghosts[first + (oldest & (WAYS - 1))] = past | (place & UseHistory.SPARE);
  }
}
