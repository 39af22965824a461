package dev.iotrail.analysis.internal.timeline;

import dev.iotrail.trace.internal.IoEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls of one {@link Activity} in each interval of a {@link Timeline}. */
public final class ActivityTimes {
  private final Series series = new Series();
  private final long[] busy = new long[Timeline.INTERVALS];
  private final @Nullable IoEvent[] longest = new IoEvent[Timeline.INTERVALS];

  /** Each call counts where it began. */
  public Series series() {
    return series;
  }

  /** The time of all threads' calls that passed in this interval, wherever they began. */
  public long busyNanos(int interval) {
    return busy[interval];
  }

  /** The longest call that began in each interval, where any took time. */
  public List<IoEvent> longestCalls() {
    return Arrays.stream(longest).filter(Objects::nonNull).toList();
  }

  void add(int interval, IoEvent event, long[] cell) {
    series.add(interval, cell, 0);
    if (event.durationNanos() > duration(longest[interval])) {
      longest[interval] = event;
    }
  }

  void addBusy(int interval, long nanos) {
    busy[interval] += nanos;
  }

  void joinPairs() {
    series.joinPairs();
    int half = Timeline.INTERVALS / 2;
    for (int i = 0; i < half; i++) {
      busy[i] = busy[2 * i] + busy[2 * i + 1];
      longest[i] =
          longest[duration(longest[2 * i]) < duration(longest[2 * i + 1]) ? 2 * i + 1 : 2 * i];
    }
    Arrays.fill(busy, half, busy.length, 0);
    Arrays.fill(longest, half, longest.length, null);
  }

  private static long duration(@Nullable IoEvent call) {
    return call == null ? 0 : call.durationNanos();
  }
}
