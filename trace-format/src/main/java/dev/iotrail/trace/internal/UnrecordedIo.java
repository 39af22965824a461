package dev.iotrail.trace.internal;

import dev.iotrail.trace.Context;
import org.jspecify.annotations.Nullable;

/**
 * I/O that a run knows of, but has no events for.
 *
 * @param path empty where it stands for many files
 * @param context the call site of the opens; null for a path's first open, and where many are
 *     summed
 * @param nanos the time of the opens and reads, for {@link Reason#CLASS_LOADING} alone
 */
public record UnrecordedIo(
    Reason reason,
    String path,
    @Nullable Context context,
    long opens,
    long reads,
    long bytesRead,
    long bytesWritten,
    long nanos) {

  /** Why it has no events. A trace stores the position in this list. */
  public enum Reason {
    /** The default filter left it out: class loading, the class path's jars and the JDK's files. */
    CLASS_LOADING,

    /** The user's {@code include} or {@code exclude} left it out. */
    EXCLUDED,

    /** It is under {@code /proc} or {@code /sys}, or is no regular file. */
    NOT_A_FILE,

    /** Native code had the file open. Nothing is counted but that. */
    NATIVE_FILE,

    /**
     * The file was mapped and used where no hook sees: by {@code Unsafe} or native code, or with
     * {@code mapped=false}. {@code bytesRead} is the most of it that was in use at once.
     */
    UNWATCHED_MAPPING
  }

  /** Adds what a later record of the same path and call site counts. */
  public UnrecordedIo plus(UnrecordedIo later) {
    return new UnrecordedIo(
        reason,
        path,
        context,
        opens + later.opens,
        reads + later.reads,
        bytesRead + later.bytesRead,
        bytesWritten + later.bytesWritten,
        nanos + later.nanos);
  }
}
