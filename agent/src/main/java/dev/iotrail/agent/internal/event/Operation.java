package dev.iotrail.agent.internal.event;

import dev.iotrail.trace.Op;
import org.jspecify.annotations.Nullable;

/** What a {@link FileEvent} is about. */
public enum Operation {
  OPEN(Op.OPEN),
  CLOSE(Op.CLOSE),
  READ(Op.READ),
  WRITE(Op.WRITE),
  TRUNCATE(Op.TRUNCATE),
  SYNC(Op.SYNC),
  MAP(Op.MAP),
  RENAME(Op.RENAME),
  DELETE(Op.DELETE),

  /** A {@code FileLock} was granted. */
  LOCK(null),

  /** The system call that maps a file shared and writable, whoever asked for it. */
  MAP_WRITABLE(null),

  /** The system call that unmaps an address range, of whatever file. */
  UNMAP(null);

  /** What a trace calls it; null if it matters only to a consumer that answers reads. */
  public final @Nullable Op traced;

  Operation(@Nullable Op traced) {
    this.traced = traced;
  }
}
