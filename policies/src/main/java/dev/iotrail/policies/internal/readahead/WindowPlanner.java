package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/** Chooses the window for a read whose run is known. */
interface WindowPlanner {
  /** Leaves the window empty, or sets it to end at {@code limit} or before. */
  void plan(ReadRun run, Read read, long limit, Window window);
}
