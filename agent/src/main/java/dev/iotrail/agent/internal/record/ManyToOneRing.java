package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.trace.TraceOp;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A bounded queue of events from many threads to one. Events leave in the order in which their
 * slots were claimed, which keeps each thread's order and every order that a lock imposed.
 *
 * <p>A slot is {@value #LONGS} longs and {@value #REFERENCES} references. Its first long is written
 * last, and holds the event's sequence number plus one above its operation. Fences do the work of
 * variable handles, whose linking would delay {@code main}.
 */
final class ManyToOneRing {
  /** Returned when there is no free slot. */
  static final long FULL = -1;

  private static final int LONGS = 7;
  private static final int REFERENCES = 3;
  private static final int OP_BITS = 5;

  /** Beside the operation. */
  private static final int FAILED = 1 << (OP_BITS - 1);

  private static final TraceOp[] OPS = TraceOp.values();

  static final int BYTES_PER_SLOT = LONGS * 8 + REFERENCES * 4;

  private final int mask;
  private final long[] longs;
  private final Object[] references;
  private final AtomicLong claimed = new AtomicLong();
  private volatile long taken;

  /** The capacity must be a power of two. */
  ManyToOneRing(int capacity) {
    mask = capacity - 1;
    longs = new long[capacity * LONGS];
    references = new Object[capacity * REFERENCES];
  }

  int capacity() {
    return mask + 1;
  }

  long taken() {
    return taken;
  }

  long claimed() {
    return claimed.get();
  }

  /** Adds an event, and returns its sequence number or {@link #FULL}. */
  @SuppressWarnings("EnumOrdinal") // The number never leaves this ring.
  long offer(FileEvent event) {
    NamedFile file = event.file;
    CallSite site = event.context();
    String otherThread = event.threadName;
    long threadId = otherThread != null ? event.threadId : Thread.currentThread().getId();
    String threadName = otherThread != null ? otherThread : Thread.currentThread().getName();
    int code =
        Objects.requireNonNull(event.operation.traced).ordinal() | (event.failed ? FAILED : 0);
    long sequence;
    do {
      sequence = claimed.get();
      if (sequence - taken > mask) {
        return FULL;
      }
    } while (!claimed.compareAndSet(sequence, sequence + 1));

    int slot = (int) sequence & mask;
    int at = slot * LONGS;
    try {
      longs[at + 1] = event.startNanos;
      longs[at + 2] = event.durationNanos;
      longs[at + 3] = event.offset;
      longs[at + 4] = event.length;
      longs[at + 5] = threadId;
      longs[at + 6] = event.deviceBytes;
      // Storing a reference costs a collector's barrier, and the slot often holds it already.
      int first = slot * REFERENCES;
      if (references[first] != file) {
        references[first] = file;
      }
      if (references[first + 1] != site) {
        references[first + 1] = site;
      }
      if (references[first + 2] != threadName) {
        references[first + 2] = threadName;
      }
      VarHandle.releaseFence();
    } finally {
      // Even if the stack overflowed in the fence: a slot left claimed would stop the reader.
      longs[at] = (sequence + 1) << OP_BITS | code;
    }
    return sequence;
  }

  /** Hands on up to {@code limit} events and returns how many. For the one reader only. */
  int drain(Reader reader, int limit) throws IOException {
    long first = taken;
    long next = first;
    try {
      while (next - first < limit) {
        int slot = (int) next & mask;
        int at = slot * LONGS;
        long header = longs[at];
        VarHandle.acquireFence();
        if (header >>> OP_BITS != next + 1) {
          break;
        }
        reader.details(longs[at + 6], (header & FAILED) != 0);
        reader.event(
            OPS[(int) header & (FAILED - 1)],
            (NamedFile) references[slot * REFERENCES],
            longs[at + 3],
            longs[at + 4],
            longs[at + 1],
            longs[at + 2],
            (CallSite) references[slot * REFERENCES + 1],
            longs[at + 5],
            (String) references[slot * REFERENCES + 2]);
        next++;
      }
    } finally {
      taken = next;
    }
    return (int) (next - first);
  }

  /** Takes the events that leave the ring. */
  interface Reader {
    /** Precedes each event. */
    void details(long deviceBytes, boolean failed);

    void event(
        TraceOp op,
        NamedFile file,
        long offset,
        long length,
        long startNanos,
        long durationNanos,
        CallSite site,
        long threadId,
        String threadName)
        throws IOException;
  }
}
