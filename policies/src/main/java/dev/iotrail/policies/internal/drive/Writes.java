package dev.iotrail.policies.internal.drive;

/** What a write does to the blocks that it touches. */
public enum Writes {
  REFERENCE,
  INVALIDATE,
  IGNORE
}
