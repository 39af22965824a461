package dev.iotrail.policies.internal.trail;

import java.util.function.LongUnaryOperator;

/**
 * The stays of evicted blocks, at ten bytes each, found by a hash of the block's place. A new ghost
 * displaces the oldest of its set. One way of each set is seldom displaced, so that a loop far
 * longer than the table still leaves a few ghosts to be recognised by.
 */
final class Ghosts {
  private static final int PER_CACHED_BLOCK = 9;
  private static final int FIXED = 1 << 13;
  private static final int MOST = 1 << 28;
  private static final int WAYS = 8;
  private static final int SELDOM = 64;

  private final int sets;

  /** Both stay empty until the first eviction, since a cache may never fill. */
  private char[] tags = new char[0];

  private long[] stays = new long[0];
  private int added;
  private int hand;

  Ghosts(int capacity) {
    sets = (int) (Math.min(MOST, (long) PER_CACHED_BLOCK * capacity + FIXED) / WAYS);
  }

  /** Removes and returns the place's stay, or {@link Stay#NONE}. */
  long take(long place) {
    int first = firstWay(place);
    for (int way = first; way < Math.min(first + WAYS, tags.length); way++) {
      if (tags[way] == (char) place && stays[way] != Stay.NONE) {
        long stay = stays[way];
        stays[way] = Stay.NONE;
        return stay;
      }
    }
    return Stay.NONE;
  }

  /** Returns the stay that was displaced, or {@link Stay#NONE}. */
  long add(long place, long stay, long now) {
    if (stays.length == 0) {
      tags = new char[sets * WAYS];
      stays = new long[sets * WAYS];
    }
    int first = firstWay(place);
    int chosen = first;
    if (stays[first] != Stay.NONE && ++added % SELDOM != 0) {
      chosen = oldest(first + 1, first + WAYS, now);
    }
    long displaced = stays[chosen];
    tags[chosen] = (char) place;
    stays[chosen] = stay;
    return displaced;
  }

  /** Lets the next set's stays be updated, so that all have their turn. */
  void sweep(LongUnaryOperator update) {
    if (stays.length == 0) {
      return;
    }
    hand = hand + WAYS == stays.length ? 0 : hand + WAYS;
    for (int way = hand; way < hand + WAYS; way++) {
      if (stays[way] != Stay.NONE) {
        stays[way] = update.applyAsLong(stays[way]);
      }
    }
  }

  private int oldest(int from, int to, long now) {
    int oldest = from;
    for (int way = from; way < to; way++) {
      if (stays[way] == Stay.NONE) {
        return way;
      }
      oldest = Stay.age(stays[way], now) > Stay.age(stays[oldest], now) ? way : oldest;
    }
    return oldest;
  }

  private int firstWay(long place) {
    return (int) (((place >>> 32) * sets) >>> 32) * WAYS;
  }
}
