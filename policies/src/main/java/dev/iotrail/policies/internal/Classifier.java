package dev.iotrail.policies.internal;

import java.util.Map;

/** A policy that sorts references into classes, and can tell the stats and the report about it. */
public interface Classifier {
  /** The class given to the latest reference: a constant, such as {@code looping}. */
  String lastClass();

  /** Resident blocks by partition, in a fixed order. */
  Map<String, Integer> partitionSizes();
}
