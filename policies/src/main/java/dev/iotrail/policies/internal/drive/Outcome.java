package dev.iotrail.policies.internal.drive;

/** What became of one reference. */
public enum Outcome {
  MISS,
  HIT,
  /** A hit on the block that the same file's previous reference named. */
  REPEAT
}
