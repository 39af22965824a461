package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.internal.structure.Hashes;

/**
 * The pasts of evicted blocks, at eight bytes each, found by a hash of the block's place. A new
 * ghost displaces the oldest of its set.
 */
final class Ghosts {
  private static final int PER_CACHED_BLOCK = 8;
  private static final int FIXED = 1 << 14;
  private static final int MOST = 1 << 28;
  private static final int WAYS = 4;

  private final Clock clock;
  private final int sets;

  /** Empty until the first eviction, since a cache may never fill. */
  private long[] ghosts = new long[0];

  Ghosts(int capacity, Clock clock) {
    this.clock = clock;
    sets = (int) (Math.min(MOST, (long) PER_CACHED_BLOCK * capacity + FIXED) / WAYS);
  }

  /** Removes and returns the place's past, or {@link Past#NONE}. */
  long take(long place) {
    if (ghosts.length == 0) {
      return Past.NONE;
    }
    int first = Hashes.below(place, sets) * WAYS;
    for (int way = 0; way < WAYS; way++) {
      long ghost = ghosts[first + way];
      if (((ghost ^ place) & Past.SPARE) == 0) {
        ghosts[first + way] = Past.NONE;
        return ghost & ~Past.SPARE;
      }
    }
    return Past.NONE;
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
      int age = ghost == Past.NONE ? Integer.MAX_VALUE : clock.since(Past.time(ghost));
      oldest = Math.max(oldest, (age & -WAYS) | way);
    }
    ghosts[first + (oldest & (WAYS - 1))] = past | (place & Past.SPARE);
  }
}
