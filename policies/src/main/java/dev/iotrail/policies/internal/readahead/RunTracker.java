package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/** Sorts reads into runs, for the most recent files, and lets a planner choose each window. */
final class RunTracker implements ReadAhead {
  /** As in the IPRP paper. */
  private static final int FILES = 2048;

  private final RecentRecords<FileRuns> files = new RecentRecords<>(FILES, FileRuns::new);
  private final WindowPlanner planner;

  RunTracker(WindowPlanner planner) {
    this.planner = planner;
  }

  @Override
  public void plan(Read read, Window window) {
    window.start = 0;
    window.end = 0;
    // A trace of keys may hold any 64-bit number, and the extreme ones have no next block.
    if (read.first >= 0 && read.last < Long.MAX_VALUE) {
      planner.plan(files.get(read.file).follow(read), read, read.fileBlocks, window);
    }
  }
}
