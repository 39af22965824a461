package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.stream.ReferenceCursor;

/** Watches one simulation. */
@FunctionalInterface
public interface SimulationObserver {
  /**
   * Called after each reference. Unless repeats are kept, the policy may not have seen a repeat.
   */
  void referenced(ReferenceCursor reference, Outcome outcome, Policy policy);

  default SimulationObserver andThen(SimulationObserver next) {
    return (reference, outcome, policy) -> {
      referenced(reference, outcome, policy);
      next.referenced(reference, outcome, policy);
    };
  }
}
