package dev.iotrail.policies.internal.trail;

/**
 * The time in which ages are measured. Every reference is a tick, which keeps a loop's period
 * steady, but only so many hits count for each miss: however high the hit ratio, a block's stay is
 * then a modest multiple of the capacity.
 */
final class MissClock {
  private static final int HITS_A_MISS = 18;

  private final long mostSavedHits;
  private long savedHits;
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
      now++;
    }
  }

  /** Whether hits have used up their ticks, so that time stands still until the next miss. */
  boolean isIdle() {
    return savedHits == 0;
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

  /** The ticks from one such time to another, which may be the earlier. */
  static int between(int from, int to) {
    return (to - from) << 1 >> 1;
  }
}
