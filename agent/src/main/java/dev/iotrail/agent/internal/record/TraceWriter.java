package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.messages.AgentFailure;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.thread.ProgressWait;
import dev.iotrail.trace.internal.TraceSink;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The loop of the one thread that moves events from the ring into the trace. */
final class TraceWriter implements Runnable {
  private static final int BATCH = 256;
  private static final long NAP_NANOS = 100_000_000;
  private static final long FLUSH_NANOS = 200_000_000;
  private static final long STRAGGLER_NANOS = 200_000_000;

  /** Covers the batch that is not yet written, and what the queue keeps beside its documents. */
  private static final long HEADROOM_BYTES = 96 * 1024;

  private final ManyToOneRing ring;
  private final RunCounters counters;
  private final Destination destination;
  private final long maxBytes;
  private final long lastBytes;
  private final long originNanos;
  private final Consumer<Throwable> onFault;

  /** Set before the thread starts. */
  Recorder.@Nullable Observer observer;

  private volatile long endedNanos;
  private volatile boolean accepting = true;
  private volatile boolean full;
  private volatile boolean ending;
  private volatile boolean whole;
  private volatile boolean done;

  TraceWriter(
      ManyToOneRing ring,
      RunCounters counters,
      Destination destination,
      long maxBytes,
      long originNanos,
      Consumer<Throwable> onFault) {
    this.ring = ring;
    this.counters = counters;
    this.destination = destination;
    this.maxBytes = maxBytes;
    this.lastBytes = maxBytes - Math.min(maxBytes / 2, HEADROOM_BYTES);
    this.originNanos = originNanos;
    this.onFault = onFault;
  }

  boolean isAccepting() {
    return accepting;
  }

  boolean isFull() {
    return full;
  }

  boolean isDone() {
    return done;
  }

  long progress() {
    return ring.taken() + destination.progress();
  }

  /** Asks for the end. Only a {@code whole} run gets the record that marks it complete. */
  void end(boolean whole) {
    this.whole = whole;
    endedNanos = System.nanoTime();
    ending = true;
  }

  @Override
  public void run() {
    try (TraceSink sink = destination.open()) {
      SlotEncoder encoder = new SlotEncoder(sink, originNanos);
      RunNotes notes = new RunNotes(sink, encoder);
      copy(encoder, notes, sink);
      countWhileFull(sink);
      copyLast(encoder, notes, sink);
    } catch (IOException e) {
      fail(AgentFailure.of(Messages.CANNOT_WRITE, destination.place(), e));
    } catch (Throwable e) {
      fail(e);
    } finally {
      done = true;
    }
  }

  private void copy(SlotEncoder encoder, RunNotes notes, TraceSink sink) throws IOException {
    long flushed = System.nanoTime() - FLUSH_NANOS;
    boolean unflushed = true;
    while (!ending && !full) {
      int count = drain(encoder, sink);
      unflushed |= count > 0;
      long now = System.nanoTime();
      observe(notes, now, false);
      unflushed |= notes.takeWritten();
      if (now - flushed >= FLUSH_NANOS) {
        unflushed |= counters.writeTo(sink);
        if (unflushed) {
          sink.flush();
          flushed = now;
          unflushed = false;
        }
      }
      // Reading right behind the producers would take their cache lines away from them.
      if (count < BATCH && !full) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private int drain(SlotEncoder encoder, TraceSink sink) throws IOException {
    if (sink.bytesWritten() >= lastBytes && ring.taken() > 0 && ring.taken() < ring.claimed()) {
      accepting = false;
      full = true;
      destination.say(
          Messages.MAX_SIZE,
          destination.place()
              + " has reached "
              + maxBytes
              + " bytes; later events are only counted");
      return 0;
    }
    return ring.drain(encoder, BATCH);
  }

  private void countWhileFull(TraceSink sink) throws IOException {
    if (full) {
      sink.flush();
    }
    while (!ending) {
      if (counters.lossHasDoubled() && counters.writeTo(sink)) {
        sink.flush();
      }
      LockSupport.parkNanos(NAP_NANOS);
    }
  }

  private void copyLast(SlotEncoder encoder, RunNotes notes, TraceSink sink) throws IOException {
    ProgressWait wait = new ProgressWait(STRAGGLER_NANOS);
    while (!full && ring.taken() < ring.claimed()) {
      if (drain(encoder, sink) == 0 && !wait.await(ring.taken())) {
        break;
      }
    }
    accepting = false;
    counters.lost.addAndGet(ring.claimed() - ring.taken());
    counters.writeTo(sink);
    observe(notes, endedNanos, true);
    if (whole) {
      sink.finish();
    } else {
      sink.flush();
    }
  }

  private void observe(RunNotes notes, long nanoTime, boolean last) throws IOException {
    try {
      if (observer != null) {
        observer.observe(notes, nanoTime - originNanos, last);
      }
    } catch (OutOfMemoryError e) {
      // The host is short of heap, and may recover.
    }
  }

  private void fail(Throwable reason) {
    accepting = false;
    onFault.accept(reason);
  }
}
