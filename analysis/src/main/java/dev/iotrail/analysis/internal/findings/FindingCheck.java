package dev.iotrail.analysis.internal.findings;

import java.util.List;

/** Looks for one kind of problem. Add a new one to {@link Findings}. */
interface FindingCheck {
  List<Finding> find(Evidence evidence) throws InterruptedException;
}
