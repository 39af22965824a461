package dev.iotrail.analysis.internal.timeline;

import dev.iotrail.trace.internal.IoEvent;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A trace's calls by interval of time, for each activity and for any number of rows. The intervals
 * widen as the trace goes on, and those of the rows also when they hold too many cells.
 */
public final class Timeline {
  static final int INTERVALS = 256;
  private static final int MOST_ROW_CELLS = 1_000_000;
  private static final int FIRST_SHIFT = 10;

  private final Map<Activity, ActivityTimes> activities = new EnumMap<>(Activity.class);
  private final List<Series> rows = new ArrayList<>();

  private final long[] call = Series.newCell();
  private long origin = Long.MIN_VALUE;
  private long start;
  private int shift = FIRST_SHIFT;
  private int rowShift = FIRST_SHIFT;
  private int rowCells;
  private int intervals;

  /** Takes the next event, which {@link #addTo} then adds to rows. */
  public void see(IoEvent event, long bytes) {
    origin = origin == Long.MIN_VALUE ? event.timeNanos() : origin;
    start = Math.max(0, event.timeNanos() - origin);
    long end = Math.max(start, start + event.durationNanos());
    while (end >> shift >= INTERVALS) {
      widen();
    }
    while (rowShift < shift || (rowCells > MOST_ROW_CELLS && rowShift < Long.SIZE - 1)) {
      widenRows();
    }
    intervals = Math.max(intervals, (int) (end >> shift) + 1);
    Series.describe(event, bytes, call);
    ActivityTimes activity =
        activities.computeIfAbsent(Activity.of(event.op()), unused -> new ActivityTimes());
    activity.add((int) (start >> shift), event, call);
    for (long from = start; from < end; from = nextInterval(from, end)) {
      activity.addBusy((int) (from >> shift), nextInterval(from, end) - from);
    }
  }

  public void addTo(Series row) {
    int before = row.cellCount();
    if (before == 0) {
      rows.add(row);
    }
    row.add(start >> rowShift, call, 0);
    rowCells += row.cellCount() - before;
  }

  /** The trace's time at the start of the first interval, which is that of its first event. */
  public long originNanos() {
    return intervals == 0 ? 0 : origin;
  }

  public int intervals() {
    return intervals;
  }

  public long intervalNanos() {
    return 1L << shift;
  }

  /** A multiple of {@link #intervalNanos}. */
  public long rowIntervalNanos() {
    return 1L << rowShift;
  }

  public Map<Activity, ActivityTimes> activities() {
    return activities;
  }

  /** About how long at least one thread was in a call. */
  public long busyNanos() {
    return IntStream.range(0, intervals)
        .mapToLong(at -> activities.values().stream().mapToLong(each -> each.busyNanos(at)).sum())
        .map(nanos -> Math.min(nanos, intervalNanos()))
        .sum();
  }

  private long nextInterval(long from, long end) {
    return from + Math.min(end - from, intervalNanos() - (from & (intervalNanos() - 1)));
  }

  private void widen() {
    shift++;
    intervals = (intervals + 1) / 2;
    activities.values().forEach(ActivityTimes::joinPairs);
  }

  private void widenRows() {
    rowShift++;
    rows.forEach(Series::joinPairs);
    rowCells = rows.stream().mapToInt(Series::cellCount).sum();
  }
}
