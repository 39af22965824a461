package dev.iotrail.trace.internal;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * Takes one run's records from one thread. A slot is a small number that is defined before its
 * first use and may be defined again, which lets the writer's tables stay bounded.
 */
public interface TraceSink extends Closeable {
  /**
   * Defines a file, or gives it a new path.
   *
   * @param createdNanos its creation time since the epoch; 0 if unknown
   * @param generation tells apart files of this run that had the same inode in turn
   */
  void defineFile(
      int slot, long device, long inode, long createdNanos, long generation, String path)
      throws IOException;

  /**
   * The same, for a file whose events have device bytes: 0, unless {@link #deviceBytes} says more.
   */
  void defineMeasuredFile(
      int slot, long device, long inode, long createdNanos, long generation, String path)
      throws IOException;

  /** Defines a path that a stat, a listing or a failed open asks for, as measured or not. */
  void definePath(int slot, String path, boolean measured) throws IOException;

  /** Gives the next event's device bytes, which may be {@code TraceEvent.UNKNOWN}. */
  void deviceBytes(long bytes) throws IOException;

  /** Says that the next event, a stat, failed. */
  void failed() throws IOException;

  void defineThread(int slot, long id, String name) throws IOException;

  void defineContext(int slot, long signature, List<Frame> frames) throws IOException;

  /** Adds an event. Its time counts from the run's start, and need not rise. */
  void event(
      TraceOp op,
      long timeNanos,
      long durationNanos,
      int thread,
      int file,
      int context,
      long offset,
      long length)
      throws IOException;

  /** Notes that this many events were lost here. */
  void gap(long lost) throws IOException;

  /** Adds to the counts of what was folded together. */
  void folded(long contexts, long files) throws IOException;

  /** Sets one of the run's {@link RunFacts}, or gives it a new value. */
  void property(String name, String value) throws IOException;

  void sample(ProcessSample sample) throws IOException;

  /** Adds to what is known of I/O without events. {@code context} is a slot, or -1 for none. */
  void unrecorded(UnrecordedIo more, int context) throws IOException;

  /** Makes everything so far readable, even if the process is killed. */
  void flush() throws IOException;

  long bytesWritten();

  /** Writes the end record. Closing without it leaves the run marked incomplete. */
  void finish() throws IOException;
}
