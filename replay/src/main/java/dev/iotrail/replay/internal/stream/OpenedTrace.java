package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;

/** The events of what a user named. Reading them stops once the heap is as good as full. */
final class OpenedTrace extends FilteredSource {
  private final FullHeapCheck heap = new FullHeapCheck();
  private final boolean recorded;

  OpenedTrace(EventSource source, boolean recorded) {
    super(source);
    this.recorded = recorded;
  }

  boolean recorded() {
    return recorded;
  }

  @Override
  protected IoEvent filter(IoEvent event) {
    heap.step();
    return event;
  }
}
