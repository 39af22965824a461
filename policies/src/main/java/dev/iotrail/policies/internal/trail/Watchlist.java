package dev.iotrail.policies.internal.trail;

import java.util.function.IntConsumer;

/**
 * A ring of entries that each wait for the next use of a place, cached or not. A new entry
 * overwrites the oldest. Its owner keeps what else it knows of them in arrays of the same size.
 */
final class Watchlist {
  private final int mask;
  private final long[] places;

  /** By a hash of the place: the newest entry's number, which names an older one, and so on. */
  private final long[] chains;

  private final long[] older;

  /** Entries are numbered from here, so that an empty chain names one that is gone. */
  private long next;

  /** The size is a power of two. */
  Watchlist(int size) {
    mask = size - 1;
    places = new long[size];
    chains = new long[size];
    older = new long[size];
    next = 2L * size;
  }

  /** The number that the next entry will get. */
  long next() {
    return next;
  }

  int indexOf(long number) {
    return (int) number & mask;
  }

  /** Returns the entry's index. */
  int add(long place) {
    int at = indexOf(next);
    places[at] = place;
    older[at] = chains[indexOf(place)];
    chains[indexOf(place)] = next++;
    return at;
  }

  /** Gives the index of each entry that waits for the place, and ends its wait. */
  void take(long place, IntConsumer taker) {
    int chain = indexOf(place);
    int newer = -1;
    long number = chains[chain];
    while (next - number <= places.length) {
      int at = indexOf(number);
      number = older[at];
      if (places[at] != place) {
        newer = at;
        continue;
      }
      taker.accept(at);
      if (newer < 0) {
        chains[chain] = number;
      } else {
        older[newer] = number;
      }
    }
  }
}
