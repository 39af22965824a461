package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.internal.IoEvent;

/** Sees a trace's events while they are turned into references, so that one reading serves both. */
@FunctionalInterface
public interface EventTap {
  EventTap NONE = (event, firstReference, references) -> {};

  /**
   * Sees one event. A trace of bare keys is read in bulk and shows none.
   *
   * @param firstReference the index that the event's first reference has, or would have
   */
  void event(IoEvent event, long firstReference, int references);
}
