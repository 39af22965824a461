package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.internal.IoEvent;

/** The calls that one context made on an event loop's threads. */
public final class LoopCalls {
  private long calls;
  private long nanos;
  private long longestNanos = -1;
  private String thread = "";

  void add(IoEvent event) {
    calls++;
    nanos += event.durationNanos();
    if (event.durationNanos() > longestNanos) {
      longestNanos = event.durationNanos();
      thread = event.thread().name();
    }
  }

  public long calls() {
    return calls;
  }

  public long nanos() {
    return nanos;
  }

  public long longestNanos() {
    return longestNanos;
  }

  /** The one that made the longest. */
  public String thread() {
    return thread;
  }
}
