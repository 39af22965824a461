package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The calls on files that are left out, since the recorder last took the counts. */
public final class UnrecordedCounts {
  public final @Nullable CallSite site;

  private final UnrecordedIo.Reason reason;
  private final String path;
  private final boolean timed;
  private final AtomicLong opens = new AtomicLong();
  private final AtomicLong reads = new AtomicLong();
  private final AtomicLong bytesRead = new AtomicLong();
  private final AtomicLong bytesWritten = new AtomicLong();
  private final AtomicLong nanos = new AtomicLong();

  UnrecordedCounts(UnrecordedIo.Reason reason, String path, @Nullable CallSite site) {
    this.reason = reason;
    this.path = path;
    this.site = site;
    // What the user has excluded should cost as little as it can.
    this.timed = reason == UnrecordedIo.Reason.CLASS_LOADING;
  }

  public void opened(long durationNanos) {
    opens.incrementAndGet();
    if (timed) {
      nanos.addAndGet(durationNanos);
    }
  }

  /** Precedes a read or a write, and returns what {@link #moved} takes as its beginning. */
  public long begin() {
    return timed ? System.nanoTime() : 0;
  }

  public void moved(boolean written, long bytes, long began) {
    (written ? bytesWritten : bytesRead).addAndGet(bytes);
    if (timed) {
      reads.addAndGet(written ? 0 : 1);
      nanos.addAndGet(System.nanoTime() - began);
    }
  }

  /** Returns the counts and starts them again; null if there are none. */
  public @Nullable UnrecordedIo take() {
    if (opens.get() + reads.get() + bytesRead.get() + bytesWritten.get() == 0) {
      return null;
    }
    return new UnrecordedIo(
        reason,
        path,
        null,
        opens.getAndSet(0),
        reads.getAndSet(0),
        bytesRead.getAndSet(0),
        bytesWritten.getAndSet(0),
        nanos.getAndSet(0));
  }
}
