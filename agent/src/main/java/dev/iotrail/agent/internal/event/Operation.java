package dev.iotrail.agent.internal.event;

import dev.iotrail.trace.TraceOp;
import org.jspecify.annotations.Nullable;

/** What a {@link FileEvent} is about. */
public enum Operation {
  OPEN(TraceOp.OPEN),
  CLOSE(TraceOp.CLOSE),
  READ(TraceOp.READ),
  WRITE(TraceOp.WRITE),
  TRUNCATE(TraceOp.TRUNCATE),
  SYNC(TraceOp.SYNC),
  MAP(TraceOp.MAP),
  RENAME(TraceOp.RENAME),
  DELETE(TraceOp.DELETE),
  MAP_READ(TraceOp.MAP_READ),
  MAP_WRITE(TraceOp.MAP_WRITE),
  STAT(TraceOp.STAT),
  LIST(TraceOp.LIST),
  FAILED_OPEN(TraceOp.FAILED_OPEN),

  /** The application asks for a mapping to be loaded, which is a hint of its own. */
  ADVISE(null),
  /** A {@code FileLock} was granted. */
  LOCK(null),

  /** The system call that maps a file shared and writable, whoever asked for it. */
  MAP_WRITABLE(null),

  /** The system call that unmaps an address range, of whatever file. */
  UNMAP(null);

  /** What a trace calls it; null if it matters only to a consumer that answers reads or steers. */
  public final @Nullable TraceOp traced;

  Operation(@Nullable TraceOp traced) {
    this.traced = traced;
  }
}
