package dev.iotrail.policies.internal.trail;

/** The blocks that lately came back: the longest that one had waited, and how many were missed. */
final class RecentReturns {
  /** In capacities: a return is remembered for one or two such periods. */
  private static final float PERIOD = 31;

  /** In capacities: shorter gaps say nothing of a loop whose first pass is not over. */
  private static final float SHORTEST = 0.31f;

  private static final float MARGIN = 1.05f;
  private static final float FEW_MISSED = 0.12f;

  private final MissClock clock;
  private final int capacity;
  private long periodEnd;
  private int longestNow;
  private int longestBefore;
  private long returns;
  private long missed;

  RecentReturns(int capacity, MissClock clock) {
    this.capacity = capacity;
    this.clock = clock;
  }

  void add(int gap, boolean hit) {
    if (clock.now() > periodEnd) {
      periodEnd = clock.now() + (long) (PERIOD * capacity);
      longestBefore = longestNow;
      longestNow = 0;
      returns /= 2;
      missed /= 2;
    }
    longestNow = Math.max(longestNow, gap);
    returns++;
    missed += hit ? 0 : 1;
  }

  boolean allCameSooner(int age) {
    int longest = Math.max(longestNow, longestBefore);
    return longest > SHORTEST * capacity && age > MARGIN * longest;
  }

  /** Whether what is in use fits the cache. */
  boolean nearlyAllHit() {
    return missed < FEW_MISSED * returns;
  }
}
