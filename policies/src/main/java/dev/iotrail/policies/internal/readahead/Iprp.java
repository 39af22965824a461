package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * IPRP (Lee, Doh and Noh, 2008): lets another read-ahead work only on sequential runs, and never
 * beyond the end of a loop.
 */
final class Iprp implements WindowPlanner {
  private final WindowPlanner wrapped;

  Iprp(WindowPlanner wrapped) {
    this.wrapped = wrapped;
  }

  @Override
  public void plan(ReadRun run, Read read, long limit, Window window) {
    if (run.sequential()) {
      wrapped.plan(run, read, Math.min(limit, run.unlessPassed(run.loopEnd)), window);
    }
  }
}
