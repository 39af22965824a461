package dev.iotrail.analysis.internal.unseen;

import dev.iotrail.trace.TraceOp;
import java.util.Locale;

/** Families of operations. */
public final class Operations {
  private Operations() {}

  public static boolean isMapped(TraceOp op) {
    return op == TraceOp.MAP_READ || op == TraceOp.MAP_WRITE;
  }

  /** Whether it has only a path, which may be a folder's or nobody's. */
  public static boolean isMetadata(TraceOp op) {
    return op == TraceOp.STAT || op == TraceOp.LIST || op == TraceOp.FAILED_OPEN;
  }

  /** Whether its length is bytes that were read or written. */
  public static boolean movesBytes(TraceOp op) {
    return op == TraceOp.READ || op == TraceOp.WRITE || isMapped(op);
  }

  /** As exports write it, such as {@code map-read}. */
  public static String label(TraceOp op) {
    return op.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
