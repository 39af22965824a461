package dev.iotrail.trace.internal;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;

/** An event as every reader makes it. */
public record IoEvent(
    long timeNanos,
    long durationNanos,
    TraceOp op,
    TraceThread thread,
    TraceFile file,
    long offset,
    long length,
    Context context,
    long deviceBytes,
    boolean failed)
    implements TraceEvent {

  /** For a trace that says nothing of the device. */
  public IoEvent(
      long timeNanos,
      long durationNanos,
      TraceOp op,
      TraceThread thread,
      TraceFile file,
      long offset,
      long length,
      Context context) {
    this(
        timeNanos,
        durationNanos,
        op,
        thread,
        file,
        offset,
        length,
        context,
        UNKNOWN,
        op == TraceOp.FAILED_OPEN);
  }

  /** Whether it is one of the nine operations of {@code Op}, which programs may rely on alone. */
  public static boolean isBasic(TraceOp op) {
    return op.compareTo(TraceOp.DELETE) <= 0;
  }
}
