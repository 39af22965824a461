package dev.iotrail.analysis.internal.findings;

import java.util.List;

/** Looks for one kind of problem. Add a new one to {@link Findings}. */
interface FindingCheck {
  List<Finding> find(Evidence evidence) throws InterruptedException;

  /** Whether it has to know where in their files the calls read and wrote. */
  default boolean needsOffsets() {
    return true;
  }

  /**
   * Whether its findings count only by the time that they would save, and are no faults besides.
   */
  default boolean onlyCostsTime() {
    return true;
  }
}
