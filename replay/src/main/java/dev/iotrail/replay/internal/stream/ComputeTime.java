package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;

/** Measures the time from a trace's first event during which no thread was in a read call. */
final class ComputeTime {
  private boolean started;
  private long accountedUntil;
  private long latestEnd;
  private long total;

  void see(IoEvent event) {
    long start = event.timeNanos();
    if (!started) {
      started = true;
      accountedUntil = start;
      latestEnd = start;
    }
    long end = start + Math.max(0, event.durationNanos());
    latestEnd = Math.max(latestEnd, end);
    total += Math.max(0, start - accountedUntil);
    boolean reads = event.op() == TraceOp.READ || event.op() == TraceOp.MAP_READ;
    accountedUntil = Math.max(accountedUntil, reads ? end : start);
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
