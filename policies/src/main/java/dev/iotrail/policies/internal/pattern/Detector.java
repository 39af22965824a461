package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;

/** Sorts references into sequential, looping and other. */
interface Detector {
  /** Learns from a reference, made at a time counted in references, and classifies it. */
  AccessPattern classify(Reference reference, long now);

  /** The period of the latest reference, if it was looping; may be {@link RunTable#NO_PERIOD}. */
  float period();

  /** Whether the detector holds anything under the block's number. */
  default boolean remembers(int block) {
    return false;
  }

  default void forget(int block) {}
}
