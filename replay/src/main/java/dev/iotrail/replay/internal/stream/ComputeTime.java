package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;

/** Measures the time from a trace's first event during which no thread was in a read call. */
final class ComputeTime {
  private boolean started;
  private long accountedUntil;
  private long latestEnd;
  private long total;

  void see(Event event) {
    long start = event.timeNanos();
    if (!started) {
      started = true;
      accountedUntil = start;
      latestEnd = start;
    }
    long end = start + Math.max(0, event.durationNanos());
    latestEnd = Math.max(latestEnd, end);
    total += Math.max(0, start - accountedUntil);
    accountedUntil = Math.max(accountedUntil, event.op() == Op.READ ? end : start);
  }

  /** Up to the start of the latest event. */
  long soFar() {
    return total;
  }

  /** Up to the end of the last event. */
  long total() {
    return total + Math.max(0, latestEnd - accountedUntil);
  }
}
