package dev.iotrail.analysis.internal.timeline;

import dev.iotrail.trace.TraceOp;

/** Operations as a person groups them. */
public enum Activity {
  READS("reads"),
  MAPPED("mapped access"),
  WRITES("writes"),
  SYNCS("syncs"),
  OPENS("opening, closing and deleting"),
  METADATA("stats, listings and failed opens");

  private final String words;

  Activity(String words) {
    this.words = words;
  }

  public static Activity of(TraceOp op) {
    return switch (op) {
      case READ -> READS;
      case MAP_READ, MAP_WRITE -> MAPPED;
      case WRITE -> WRITES;
      case SYNC -> SYNCS;
      case OPEN, CLOSE, TRUNCATE, MAP, RENAME, DELETE -> OPENS;
      case STAT, LIST, FAILED_OPEN -> METADATA;
    };
  }

  public String words() {
    return words;
  }
}
