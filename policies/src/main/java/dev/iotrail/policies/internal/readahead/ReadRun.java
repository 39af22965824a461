package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;

/** Reads that follow one another through a file, and what has been fetched ahead of them. */
final class ReadRun {
  /** No end is known. */
  static final long OPEN_END = Long.MAX_VALUE;

  /** UBM's threshold: a longer run is sequential. */
  private static final int SHORT_RUN = 3;

  /** One large read says nothing about the next, so a run also needs this many. */
  private static final int FEWEST_READS = 3;

  long start;

  /** The block after the last one read. */
  long end;

  /** How many reads reached a new block. */
  long reads;

  /** Whether the latest read was the run's first. */
  boolean fresh;

  /** Where an earlier pass over these blocks ended. */
  long loopEnd;

  /** The latest window: its first block, whose use calls for the next, and its end. */
  long mark;

  long windowEnd;

  /** The size that the latest window was meant to have; 0 before the first. */
  int windowSize;

  /** The most that its windows may grow to, if that is more than its planner's own limit. */
  int largestWindow;

  final RunForecast forecast = new RunForecast();

  void begin(Read read, long loopEnd) {
    this.loopEnd = loopEnd;
    start = read.first;
    end = read.last + 1;
    reads = 1;
    fresh = true;
    windowEnd = end;
    windowSize = 0;
  }

  /** A read may start in the last block read, or skip forward within what was fetched. */
  boolean isContinuedBy(Read read) {
    return read.first >= end - 1 && (read.first <= end || read.first < windowEnd);
  }

  void extend(Read read) {
    fresh = false;
    if (read.last >= end) {
      end = read.last + 1;
      reads++;
    }
  }

  boolean sequential() {
    return end - start > SHORT_RUN && reads >= FEWEST_READS;
  }

  /** Returns a bound on windows, which lapses once the reads have gone beyond it. */
  long unlessPassed(long bound) {
    return end > bound ? OPEN_END : bound;
  }
}
