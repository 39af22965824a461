package dev.iotrail.agent.internal.steer.plan;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Ranges of blocks, without their ends. One that starts where the latest ended is joined to it. */
public final class Ranges {
  private long[] bounds = new long[4];
  private int count;

  public int count() {
    return count;
  }

  public long from(int index) {
    return bounds[2 * index];
  }

  public long to(int index) {
    return bounds[2 * index + 1];
  }

  public void add(long from, long to) {
    if (count > 0 && from >= from(count - 1) && from <= to(count - 1)) {
      bounds[2 * count - 1] = Math.max(to, to(count - 1));
    } else if (from < to) {
      if (2 * count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      bounds[2 * count] = from;
      bounds[2 * count + 1] = to;
      count++;
    }
  }

  public long blocks() {
    long blocks = 0;
    for (int i = 0; i < count; i++) {
      blocks += to(i) - from(i);
    }
    return blocks;
  }

  /** The same blocks in ascending order, with neighbours joined. There are only ever a few. */
  Ranges sorted() {
    if (count < 2) {
      return this;
    }
    NavigableMap<Long, Long> byStart = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      byStart.put(from(i), Math.max(to(i), byStart.getOrDefault(from(i), 0L)));
    }
    Ranges sorted = new Ranges();
    for (Map.Entry<Long, Long> range : byStart.entrySet()) {
      sorted.add(range.getKey(), range.getValue());
    }
    return sorted;
  }

  /**
   * Adds each run of set bits that has one of {@code marked}. The lowest bit is block {@code
   * first}.
   */
  void addRuns(long first, long bits, long marked) {
    for (long left = bits; (left & marked) != 0; ) {
      int start = Long.numberOfTrailingZeros(left);
      int end = start + Long.numberOfTrailingZeros(~(left >>> start));
      long run = Chunk.mask(start, end);
      if ((run & marked) != 0) {
        add(first + start, first + end);
      }
      left &= ~run;
    }
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(from(i) + "-" + to(i));
    }
    return text.toString();
  }
}
