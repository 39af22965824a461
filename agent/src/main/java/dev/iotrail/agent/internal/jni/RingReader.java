package dev.iotrail.agent.internal.jni;

import dev.iotrail.agent.internal.boot.StackReserve;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.thread.OwnIo;
import dev.iotrail.agent.internal.thread.ProgressWait;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads take turns at the ring. The agent's own thread keeps it short. An application's
 * thread empties it before a file call of its own, which keeps the events in order and the cache
 * fresh.
 */
final class RingReader {
  private static final int BATCH = 128;
  private static final int SPINS = 2000;
  private static final long STALL_NANOS = 1_000_000_000L;

  private static final AtomicReferenceFieldUpdater<RingReader, @Nullable Thread> HOLDER =
      AtomicReferenceFieldUpdater.newUpdater(RingReader.class, Thread.class, "holder");

  private final NativeRing ring;
  private final NativeEvents translator;
  private final EventDispatcher events;

  /** Given back by a plain write, since a call could overflow the stack. */
  private volatile @Nullable Thread holder;

  private volatile long reportedLost;

  /** The ring's position when it was last given up on. Nobody waits again until it moves. */
  private volatile long stalledAt = -1;

  /** Up to where a thread that gave up had wanted the records. */
  private volatile long owedUpTo;

  RingReader(NativeRing ring, NativeEvents translator, EventDispatcher events) {
    this.ring = ring;
    this.translator = translator;
    this.events = events;
    // A call that was under way when an earlier run ended has left its record.
    ring.drain(record -> {}, Integer.MAX_VALUE);
    reportedLost = ring.lost();
  }

  boolean isLagging() {
    long owed = owedUpTo;
    return owed != 0 && ring.taken() < owed;
  }

  boolean hasRecords() {
    return ring.taken() != ring.claimed() || ring.lost() != reportedLost;
  }

  /** Takes the records that are in the ring now, or waits for the thread that is doing so. */
  void catchUp() {
    long wanted = ring.claimed();
    long lost = ring.lost();
    boolean mayDrain = hasStackToSpare();
    ProgressWait wait = null;
    for (int idle = 0; ring.taken() < wanted || reportedLost < lost; ) {
      if (mayDrain && tryBatch(false) > 0) {
        continue;
      }
      if (++idle < SPINS && ring.taken() != stalledAt) {
        Thread.onSpinWait();
        continue;
      }
      wait = wait != null ? wait : new ProgressWait(STALL_NANOS);
      long progress = ring.taken();
      if (progress == stalledAt || !wait.await(progress, holder)) {
        owedUpTo = Math.max(owedUpTo, wanted);
        stalledAt = progress;
        return;
      }
    }
  }

  /** Naming a stack may load classes. Without the room for that, the agent's thread is woken. */
  private static boolean hasStackToSpare() {
    try {
      StackReserve.require();
      return true;
    } catch (StackOverflowError e) {
      NativeLibrary.wake();
      return false;
    }
  }

  /**
   * Takes some records unless another thread is doing so, and returns how many.
   *
   * @param tidying whether to look for descriptors that were closed unseen
   */
  int tryBatch(boolean tidying) {
    if (holder != null) {
      return 0;
    }
    int[] own = OwnIo.depth();
    if (!HOLDER.compareAndSet(this, null, Thread.currentThread())) {
      return 0;
    }
    own[0]++;
    try {
      long lost = ring.lost();
      events.unreported[0] += lost - reportedLost;
      reportedLost = lost;
      if (tidying) {
        translator.descriptors.removeClosed(ring);
      }
      return ring.drain(translator, BATCH);
    } catch (Throwable e) {
      events.failed(e);
      return 1;
    } finally {
      own[0]--;
      holder = null;
    }
  }
}
