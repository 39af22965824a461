package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.internal.IoEvent;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** When a trace began and ended, and what time it was at evenly spaced references. */
public final class TraceTimes {
  private static final int MOST_READINGS = 512;

  private final LongArrayList readings = new LongArrayList();
  private long referencesPerReading = 1;
  private long startNanos = Long.MAX_VALUE;
  private long endNanos = Long.MIN_VALUE;

  void see(IoEvent event, long referencesSoFar) {
    startNanos = Math.min(startNanos, event.timeNanos());
    endNanos = Math.max(endNanos, event.timeNanos() + event.durationNanos());
    while (readings.size() * referencesPerReading < referencesSoFar) {
      readings.add(event.timeNanos() - startNanos);
      if (readings.size() == MOST_READINGS) {
        for (int i = 0; i < MOST_READINGS / 2; i++) {
          readings.set(i, readings.getLong(2 * i));
        }
        readings.size(MOST_READINGS / 2);
        referencesPerReading *= 2;
      }
    }
  }

  /** From the start of the first call to the end of the last. */
  public long spanNanos() {
    return Math.max(startNanos, endNanos) - startNanos;
  }

  /** Nanoseconds since the first call, at every {@link #referencesPerReading}. */
  public long[] readings() {
    return readings.toLongArray();
  }

  public long referencesPerReading() {
    return referencesPerReading;
  }
}
