package dev.iotrail.policies.internal.pattern;

/**
 * Sizes the {@link RecentWindow} by keeping score against LRU. A window as large as the cache is
 * LRU, and one of no blocks is the paper's policy. A hit that only LRU had grows the window, and
 * one that only the policy had shrinks it by half as much, so it settles where the policy wins
 * twice as often as it loses.
 */
final class WindowSize {
  /** Enough for reads that overlap. */
  private static final int LEAST = 2;

  private static final int GROWTH = 2;

  /** While the policy is behind, it gets back to LRU within an eighth of a cacheful of losses. */
  private static final int GROWTH_WHEN_BEHIND = 8;

  /** The score gains a hit in this many references for nothing, which pays for trying again. */
  private static final int HIT = 256;

  private static final int NOT_HELD = -1;

  private final int most;

  /** A cache that is all window can never beat LRU, and so would never learn that it could. */
  private final int mostWhenAhead;

  /** The score is bounded both ways, so that old wins and losses do not outweigh a change. */
  private final long highestScore;

  private final long lowestScore;

  /** The lead over LRU, in units of which {@link #HIT} make a hit. */
  private long score;

  private int blocks;
  private int heldAt = NOT_HELD;

  WindowSize(int capacity) {
    most = capacity - 1;
    mostWhenAhead = Math.min(most, capacity - capacity / 10);
    highestScore = (long) HIT * capacity;
    lowestScore = -highestScore / 16;
    blocks = Math.min(LEAST, most);
  }

  /** Takes one reference's outcome. */
  void compare(boolean hit, boolean lruHit) {
    score++;
    if (hit == lruHit) {
      return;
    }
    blocks = earned();
    if (hit) {
      score = Math.min(highestScore, score + HIT);
      blocks = Math.max(Math.min(LEAST, most), held() ? blocks : blocks - 1);
    } else {
      score = Math.max(lowestScore, Math.min(highestScore, score) - HIT);
      blocks += Math.min(most - blocks, behind() ? GROWTH_WHEN_BEHIND : GROWTH);
    }
  }

  /**
   * While the size is held, the growth that losses call for is put off, and wins do not undo it.
   */
  void hold(boolean hold) {
    heldAt = hold ? blocks() : NOT_HELD;
  }

  boolean held() {
    return heldAt != NOT_HELD;
  }

  boolean behind() {
    return score < 0;
  }

  int blocks() {
    return held() ? heldAt : earned();
  }

  private int earned() {
    return behind() ? blocks : Math.min(blocks, mostWhenAhead);
  }
}
