package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * A window that doubles as a run uses it up. Reaching a window's first block starts the next in the
 * background; where only misses may fetch, the next starts at the miss that follows it.
 */
abstract class GrowingWindow implements WindowPlanner {
  final int largest;

  GrowingWindow(int largest) {
    this.largest = largest;
  }

  /** The size of a run's first window, or 0 for none. */
  abstract int firstSize(ReadRun run, Read read);

  /** How many blocks of a first window of this size lie beyond the read. */
  int firstAhead(int size, Read read) {
    return size;
  }

  @Override
  public final void plan(ReadRun run, Read read, long limit, Window window) {
    boolean started = run.windowSize > 0;
    // A miss inside the window means that it was evicted unused, so it starts small again.
    if (read.missed && (!started || run.end <= run.windowEnd)) {
      int size = Math.min(largest, firstSize(run, read));
      open(run, run.end, size, Math.min(size, firstAhead(size, read)), limit, window);
    } else if (read.missed || (started && !read.onlyOnMiss && read.last >= run.mark)) {
      int size = Math.min(Math.max(largest, run.largestWindow), 2 * run.windowSize);
      open(run, Math.max(run.end, run.windowEnd), size, size, limit, window);
    }
  }

  private static void open(
      ReadRun run, long start, int size, int ahead, long limit, Window window) {
    if (ahead > 0 && start < limit) {
      window.start = start;
      window.end = start + Math.min(ahead, limit - start);
      run.mark = start;
      run.windowEnd = window.end;
      run.windowSize = size;
    }
  }
}
