package dev.iotrail.trace;

/**
 * What a {@link TraceEvent} did. The first nine are those of {@link Op}. Later releases may add
 * more, so a {@code switch} over it needs a default.
 */
public enum TraceOp {
  OPEN,
  CLOSE,
  READ,
  WRITE,
  TRUNCATE,
  SYNC,
  MAP,
  RENAME,
  DELETE,

  /** Loads from a memory mapping. The offset and length are those of the pages that it touched. */
  MAP_READ,

  /** Stores through a memory mapping, likewise. */
  MAP_WRITE,

  /** Asks for a path's attributes, or whether it exists. */
  STAT,

  /** Lists a folder. */
  LIST,

  /** An attempt to open a file or a folder that failed. */
  FAILED_OPEN
}
