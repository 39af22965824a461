package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.internal.IoEvent;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps a trace's longest single calls. */
final class SlowestCalls {
  private static final int MOST = 50;
  private static final Comparator<IoEvent> BY_DURATION =
      Comparator.comparingLong(IoEvent::durationNanos);

  private final PriorityQueue<IoEvent> kept = new PriorityQueue<>(BY_DURATION);
  private long shortestKept;

  void see(IoEvent event) {
    if (event.durationNanos() > shortestKept) {
      kept.add(event);
      if (kept.size() > MOST) {
        kept.remove();
        shortestKept = kept.element().durationNanos();
      }
    }
  }

  /** The longest first. */
  List<IoEvent> calls() {
    return kept.stream().sorted(BY_DURATION.reversed()).toList();
  }
}
