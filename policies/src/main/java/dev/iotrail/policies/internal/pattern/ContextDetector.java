package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Preloading;

/** The detector of AMP or CAP, which says what is to manage a reference's block. */
interface ContextDetector {
  /** A class of references, under the name that its paper gives it. */
  record Verdict(String label, Manager manager) {}

  /** What manages a block. */
  enum Manager {
    /** Space that nothing else wants. */
    SPARE,
    /** The context's own partition. */
    MRU,
    ARC
  }

  /** Learns from a reference, which its context's recency has seen already, and classifies it. */
  Verdict classify(Reference reference, ContextRecency recency, long now);

  /** See {@link Preloading}. */
  default int preload(Preloading.Upcoming upcoming) {
    return 0;
  }
}
