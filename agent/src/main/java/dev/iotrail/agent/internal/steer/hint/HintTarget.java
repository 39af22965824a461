package dev.iotrail.agent.internal.steer.hint;

import dev.iotrail.agent.internal.access.Jvm;
import dev.iotrail.agent.internal.kernel.PageCache.Pages;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A descriptor or a mapping of the application's, through which a file's pages are hinted. Ranges
 * are in blocks of the file, and do not include their end.
 *
 * <p>Once closed, its number or its addresses may come to mean something else. So every system call
 * is made between {@link #enter} and {@link #leave}, and {@link #close} waits for those under way.
 */
public abstract class HintTarget {
  /** A hint that takes longer is inside the kernel, which has looked its file up by then. */
  private static final long CLOSE_WAIT_NANOS = 1_000_000_000L;

  private static final long POLL_NANOS = 20_000;

  final HintCounts counts;

  private final int blocksPerFetch;
  private final AtomicInteger users = new AtomicInteger();
  private volatile boolean closed;
  private volatile boolean steered;

  // A policy may evict a block before the call that it heard of has read it.
  private volatile long readingFrom;
  private volatile long readingTo;

  HintTarget(int blocksPerFetch, HintCounts counts) {
    this.blocksPerFetch = blocksPerFetch;
    this.counts = counts;
  }

  /** Turns the kernel's own read-ahead off, or on again. */
  public final void setSteered(boolean wanted) {
    if (steered != wanted && !keepsReadAhead() && enter()) {
      try {
        steered = wanted;
        setReadAhead(!wanted);
        counts.readAheadHints.increment();
      } finally {
        leave();
      }
    }
  }

  /** Gives the kernel its read-ahead back for good. Only for the agent's own threads. */
  public final void restore() {
    if (confirm()) {
      setSteered(false);
      if (enter()) {
        try {
          restoreParts();
        } finally {
          leave();
        }
      }
    }
    close();
  }

  public final void fetch(long from, long to) {
    if (enter()) {
      try {
        // Linux cuts a longer hint short.
        for (long first = from; first < to; first += blocksPerFetch) {
          fetchPiece(first, Math.min(to, first + blocksPerFetch));
          counts.fetchHints.increment();
        }
      } finally {
        leave();
      }
    }
  }

  public final void drop(long from, long to) {
    if (enter()) {
      try {
        dropPages(from, to);
      } finally {
        leave();
      }
    }
  }

  /** Null if it cannot tell. */
  public final @Nullable Pages pages(long from, long to) {
    if (!enter()) {
      return null;
    }
    try {
      return countPages(from, to);
    } finally {
      leave();
    }
  }

  /** Whether the application has given hints of its own, as far as that can be seen. */
  public final boolean hasOwnAdvice() {
    if (!enter()) {
      return false;
    }
    try {
      return isAdvised();
    } finally {
      leave();
    }
  }

  /** Closes it if it has gone where no hook saw, and returns whether it is still open. */
  public final boolean confirm() {
    if (!closed && !isSameFile()) {
      closed = true;
    }
    return !closed;
  }

  /** Ends its hints, before the application closes or unmaps it. */
  public final void close() {
    closed = true;
    long began = System.nanoTime();
    while (users.get() > 0 && System.nanoTime() - began < CLOSE_WAIT_NANOS) {
      Jvm.parkCarrier(POLL_NANOS);
    }
  }

  public final boolean isClosed() {
    return closed;
  }

  /** Keeps these blocks from being dropped, until the next call of this. */
  public final void setReading(long from, long to) {
    readingFrom = from;
    readingTo = to;
  }

  public final long readingFrom() {
    return readingFrom;
  }

  public final long readingTo() {
    return readingTo;
  }

  /** Whether it reaches only some of the file's pages, but also those that are mapped. */
  public abstract boolean isMapping();

  /** Whether its owner's own choice must stay, since Linux could not say what to restore. */
  boolean keepsReadAhead() {
    return false;
  }

  abstract void setReadAhead(boolean on);

  abstract void fetchPiece(long from, long to);

  abstract void dropPages(long from, long to);

  abstract @Nullable Pages countPages(long from, long to);

  abstract boolean isAdvised();

  abstract boolean isSameFile();

  /** Restores what {@link #setReadAhead} could not. */
  void restoreParts() {}

  private boolean enter() {
    users.incrementAndGet();
    if (closed) {
      leave();
      return false;
    }
    return true;
  }

  private void leave() {
    users.decrementAndGet();
  }
}
