package dev.iotrail.policies.internal;

/**
 * A policy that gives each application one pattern at a time, rather than each reference a class.
 */
public interface ApplicationClassifier {
  /** The pattern that the process is taken to have now: a constant, such as {@code looping}. */
  String patternOf(int process);
}
