package dev.iotrail.trace.internal.input.strace;

import org.jspecify.annotations.Nullable;

/** Turns the times of {@code -t}, {@code -tt}, {@code -ttt} and {@code -r} into one scale. */
final class Timestamps {
  private static final long SECOND = 1_000_000_000;
  private static final long DAY = 86_400 * SECOND;

  /** No call takes this long, and no date is this early, so a smaller time is from {@code -r}. */
  private static final long LONGEST_STEP = 1_000_000 * SECOND;

  private boolean started;
  private long origin;
  private long latest;

  boolean started() {
    return started;
  }

  long sinceFirstLine(long epochNanos) {
    return epochNanos - origin;
  }

  /** Nanoseconds since the first line. Any part may be absent. */
  long nanos(
      @Nullable String hours,
      @Nullable String minutes,
      @Nullable String seconds,
      @Nullable String fraction) {
    if (seconds == null) {
      return latest;
    }
    long time = nanos(seconds, fraction);
    if (hours != null && minutes != null) {
      time += (Long.parseLong(hours) * 60 + Long.parseLong(minutes)) * 60 * SECOND;
      // The time of day starts again at midnight.
      time += started ? Math.floorDiv(origin + latest - time + DAY / 2, DAY) * DAY : 0;
    } else if (time < LONGEST_STEP) {
      time += origin + latest;
    }
    if (!started) {
      started = true;
      origin = time;
    }
    latest = time - origin;
    return latest;
  }

  static long nanos(String seconds, @Nullable String fraction) {
    return Long.parseLong(seconds) * SECOND
        + (fraction == null ? 0 : Long.parseLong((fraction + "00000000").substring(0, 9)));
  }
}
