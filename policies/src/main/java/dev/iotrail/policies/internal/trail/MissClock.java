package dev.iotrail.policies.internal.trail;

/**
 * The time in which ages are measured. A miss is a tick, since misses put pressure on the cache.
 * Hits add ticks too, which keeps a loop's period steadier, but only a few for each miss: however
 * high the hit ratio, a block's stay is then a modest multiple of the capacity.
 */
final class MissClock {
  private static final int HITS_A_TICK = 2;
  private static final int HITS_A_MISS = 19;

  private final long mostSavedHits;
  private long savedHits;
  private int hits;
  private long misses;
  private long now;

  MissClock(int capacity) {
    mostSavedHits = (long) HITS_A_MISS * capacity;
  }

  void miss() {
    misses++;
    now++;
    savedHits = Math.min(mostSavedHits, savedHits + HITS_A_MISS);
  }

  void hit() {
    if (savedHits > 0) {
      savedHits--;
      if (++hits >= HITS_A_TICK) {
        hits = 0;
        now++;
      }
    }
  }

  long now() {
    return now;
  }

  long misses() {
    return misses;
  }

  /** The ticks since a time of which only the low bits were kept. */
  int since(int then) {
    return ((int) now - then) & Integer.MAX_VALUE;
  }
}
