package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Preloading;

/** Sorts references into sequential, looping and other. */
interface Detector {
  /** Learns from a reference, made at a time counted in references, and classifies it. */
  AccessPattern classify(Reference reference, long now);

  /** The period of the latest reference, if it was looping; may be {@link RunTable#NO_PERIOD}. */
  float period();

  /** Whether it keeps anything under blocks' numbers, and so must hear of invalidations. */
  default boolean tracksBlocks() {
    return false;
  }

  /** Whether the detector holds anything under the block's number. */
  default boolean remembers(int block) {
    return false;
  }

  default void forget(int block) {}

  /** See {@link Preloading}. */
  default int preload(Preloading.Upcoming upcoming) {
    return 0;
  }
}
