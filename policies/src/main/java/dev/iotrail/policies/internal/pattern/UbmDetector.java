package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Preloading;

/** UBM's detector (Kim and others): a long run is sequential, and looping once it is read again. */
final class UbmDetector implements Detector {
  private final RunTable runs;
  private final long threshold;

  UbmDetector(int capacity, long threshold, double alpha) {
    this.runs = new RunTable(capacity, alpha);
    this.threshold = threshold;
  }

  @Override
  public AccessPattern classify(Reference reference, long now) {
    boolean known = runs.visit(reference.file(), reference.position(), now);
    if (runs.length() <= threshold) {
      return AccessPattern.OTHER;
    }
    return known ? AccessPattern.LOOPING : AccessPattern.SEQUENTIAL;
  }

  @Override
  public float period() {
    return runs.period();
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    return runs.preload(upcoming);
  }
}
