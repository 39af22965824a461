package dev.iotrail.agent.internal.cache.freshness;

import org.jspecify.annotations.Nullable;

/** The flights of one inode, which guards them. */
final class Flights {
  private @Nullable Flight first;

  /** Read without the lock, so that a hit in a file that nobody is changing needs none. */
  private volatile boolean anyChange;

  /** Only a change has a caller. */
  Flight begin(long from, long to, Flight.@Nullable Caller caller) {
    Flight flight = new Flight(from, to, caller);
    flight.next = first;
    first = flight;
    if (flight.change) {
      anyChange = true;
    }
    return flight;
  }

  /** Ending a flight again does nothing. */
  void end(Flight ended) {
    boolean change = false;
    Flight before = null;
    for (Flight flight = first; flight != null; flight = flight.next) {
      if (flight != ended) {
        change |= flight.change;
        before = flight;
      } else if (before == null) {
        first = flight.next;
      } else {
        before.next = flight.next;
      }
    }
    if (ended.change) {
      anyChange = change;
    }
  }

  /** A change that its thread could not end, or null. */
  @Nullable Flight abandoned() {
    for (Flight flight = first; flight != null; flight = flight.next) {
      if (flight.caller != null && flight.caller.isOver()) {
        return flight;
      }
    }
    return null;
  }

  void spoil(long from, long to) {
    for (Flight flight = first; flight != null; flight = flight.next) {
      flight.spoiled |= flight.overlaps(from, to);
    }
  }

  boolean anyChange() {
    return anyChange;
  }

  boolean changing(long from, long to) {
    for (Flight flight = first; flight != null; flight = flight.next) {
      if (flight.change && flight.overlaps(from, to)) {
        return true;
      }
    }
    return false;
  }
}
