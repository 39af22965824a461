package dev.iotrail.trace;

/** What an event did to its file. */
public enum Op {
  OPEN,
  CLOSE,
  READ,
  WRITE,
  TRUNCATE,
  SYNC,
  MAP,
  RENAME,
  DELETE
}
