package dev.iotrail.trace;

/** Any operation in a trace, with all that is known of it. Only iotrail implements this. */
public interface TraceEvent {
  /** For {@link #deviceBytes}. */
  long UNKNOWN = -1;

  /** When it began, in nanoseconds since the trace began. */
  long timeNanos();

  long durationNanos();

  TraceOp op();

  TraceThread thread();

  /** For a stat, a listing or a failed open, the path that was asked for, which need not exist. */
  TraceFile file();

  long offset();

  /** As {@link Event#length}; 0 for a stat, a listing and a failed open. */
  long length();

  Context context();

  /** The bytes that it made the storage device read, read-ahead included; or {@link #UNKNOWN}. */
  long deviceBytes();

  /** Whether it is a failed open, or a stat that failed, as for a path that does not exist. */
  boolean failed();
}
