package dev.iotrail.analysis.internal.timeline;

import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.List;

/** The calls of one context, file, thread or activity, in the intervals in which it made any. */
public final class Series {
  /** What a cell holds after its interval's number. */
  public static final List<String> FIELDS =
      List.of(
          "calls",
          "read",
          "written",
          "device",
          "metadata",
          "syncs",
          "sync_time",
          "time",
          "longest");

  /** The length of a cell. */
  public static final int CELL = 1 + FIELDS.size();

  private static final int LONGEST = CELL - 1;

  private long[] cells = {};
  private int size;

  /** Each cell's interval and {@link #FIELDS}, one cell after another, in the order of time. */
  public long[] cells() {
    return Arrays.copyOf(cells, size);
  }

  public static Series sum(List<Series> parts) {
    Series sum = new Series();
    parts.forEach(part -> sum.addAll(part, 0));
    return sum;
  }

  /** Reads that have neither times nor durations. */
  public static Series ofReads(long calls, long bytes) {
    long[] cell = newCell();
    cell[1] = calls;
    cell[2] = bytes;
    Series series = new Series();
    series.add(0, cell, 0);
    return series;
  }

  /** A copy whose intervals are wider by this many doublings. */
  public Series widened(int doublings) {
    Series coarse = new Series();
    coarse.addAll(this, doublings);
    return coarse;
  }

  /** Fills {@code cell} with one call. */
  static void describe(IoEvent event, long bytes, long[] cell) {
    TraceOp op = event.op();
    cell[1] = 1;
    cell[2] = op == TraceOp.READ || op == TraceOp.MAP_READ ? bytes : 0;
    cell[3] = op == TraceOp.WRITE || op == TraceOp.MAP_WRITE ? bytes : 0;
    cell[4] = Math.max(0, event.deviceBytes());
    cell[5] = Operations.isMetadata(op) ? 1 : 0;
    cell[6] = op == TraceOp.SYNC ? 1 : 0;
    cell[7] = op == TraceOp.SYNC ? event.durationNanos() : 0;
    cell[8] = event.durationNanos();
    cell[LONGEST] = event.durationNanos();
  }

  static long[] newCell() {
    return new long[CELL];
  }

  public int cellCount() {
    return size / CELL;
  }

  /** Adds the figures of the cell at {@code from} to this interval. */
  void add(long interval, long[] source, int from) {
    int at = size - CELL;
    while (at >= 0 && cells[at] > interval) {
      at -= CELL;
    }
    if (at < 0 || cells[at] != interval) {
      at += CELL;
      cells = LongArrays.grow(cells, size + CELL);
      System.arraycopy(cells, at, cells, at + CELL, size - at);
      Arrays.fill(cells, at, at + CELL, 0);
      cells[at] = interval;
      size += CELL;
    }
    for (int field = 1; field < LONGEST; field++) {
      cells[at + field] += source[from + field];
    }
    cells[at + LONGEST] = Math.max(cells[at + LONGEST], source[from + LONGEST]);
  }

  /** Adds another series, whose intervals are narrower by this many halvings. */
  public void addAll(Series other, int halvings) {
    for (int at = 0; at < other.size; at += CELL) {
      add(other.cells[at] >> halvings, other.cells, at);
    }
  }

  void joinPairs() {
    Series coarse = widened(1);
    cells = coarse.cells;
    size = coarse.size;
  }
}
