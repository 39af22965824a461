package dev.iotrail.agent.internal.cache.freshness;

import org.jspecify.annotations.Nullable;

/** The ranges of one file, whose freshness guards them. */
final class InFlightRanges {
  private @Nullable InFlightRange first;

  /** Read without the lock, so that a hit in a file that nobody is changing needs none. */
  private volatile boolean anyChange;

  /** Only a change has a caller. */
  InFlightRange begin(long from, long to, InFlightRange.@Nullable Caller caller) {
    InFlightRange range = new InFlightRange(from, to, caller);
    range.next = first;
    first = range;
    if (range.change) {
      anyChange = true;
    }
    return range;
  }

  /** Ending a range again does nothing. */
  void end(InFlightRange ended) {
    boolean change = false;
    InFlightRange before = null;
    for (InFlightRange range = first; range != null; range = range.next) {
      if (range != ended) {
        change |= range.change;
        before = range;
      } else if (before == null) {
        first = range.next;
      } else {
        before.next = range.next;
      }
    }
    if (ended.change) {
      anyChange = change;
    }
  }

  /** A change that its thread could not end, or null. */
  @Nullable InFlightRange abandoned() {
    for (InFlightRange range = first; range != null; range = range.next) {
      if (range.caller != null && range.caller.isOver()) {
        return range;
      }
    }
    return null;
  }

  void spoil(long from, long to) {
    for (InFlightRange range = first; range != null; range = range.next) {
      range.spoiled |= range.overlaps(from, to);
    }
  }

  boolean anyChange() {
    return anyChange;
  }

  boolean changing(long from, long to) {
    for (InFlightRange range = first; range != null; range = range.next) {
      if (range.change && range.overlaps(from, to)) {
        return true;
      }
    }
    return false;
  }
}
