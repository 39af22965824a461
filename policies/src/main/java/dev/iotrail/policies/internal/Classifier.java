package dev.iotrail.policies.internal;

/** A policy that sorts references into classes, and can tell the stats and the report about it. */
public interface Classifier extends Partitioned {
  /** The class given to the latest reference: a constant, such as {@code looping}. */
  String lastClass();
}
