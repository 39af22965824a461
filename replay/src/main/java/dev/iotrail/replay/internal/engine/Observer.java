package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.stream.Cursor;

/** Watches one simulation. */
@FunctionalInterface
public interface Observer {
  /**
   * Called after each reference. Unless repeats are kept, the policy may not have seen a repeat.
   */
  void referenced(Cursor reference, Outcome outcome, Policy policy);
}
