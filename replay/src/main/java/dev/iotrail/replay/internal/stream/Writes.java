package dev.iotrail.replay.internal.stream;

/** What a write does to the blocks that it touches. */
public enum Writes {
  REFERENCE,
  INVALIDATE,
  IGNORE
}
