package dev.iotrail.agent.internal.thread;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Waits for as long as another thread makes progress. It leaves the interrupt flag alone, and does
 * not hold a pause of the whole JVM against that thread.
 */
public final class ProgressWait {
  private static final long STEP_NANOS = 200_000;
  private static final long LONGEST_STEP_NANOS = 5_000_000;
  private static final long PAUSE_NANOS = 100_000_000;

  private final long limitNanos;
  private long progress = -1;
  private long idleNanos;

  public ProgressWait(long limitNanos) {
    this.limitNanos = limitNanos;
  }

  /** Waits a moment. Returns false once {@code progress} has stood still for the whole limit. */
  public boolean await(long progress) {
    return await(progress, null);
  }

  /**
   * The same, for a thread that may be virtual. If {@code worker} wants a lock, the next in line
   * for that may be another virtual thread, which needs this one's carrier.
   */
  @SuppressWarnings("ThreadPriorityCheck") // An interrupted thread cannot park.
  public boolean await(long progress, @Nullable Thread worker) {
    if (progress != this.progress) {
      this.progress = progress;
      idleNanos = 0;
    }
    if (idleNanos >= limitNanos) {
      return false;
    }
    long before = System.nanoTime();
    Thread.State state = worker == null ? null : worker.getState();
    if (Thread.currentThread().isInterrupted()) {
      Thread.yield();
    } else if (state == Thread.State.BLOCKED || state == Thread.State.WAITING) {
      LockSupport.parkNanos(LONGEST_STEP_NANOS);
    } else {
      PinnedSleep.take(Math.min(STEP_NANOS + idleNanos, LONGEST_STEP_NANOS));
    }
    idleNanos += Math.min(System.nanoTime() - before, PAUSE_NANOS);
    return true;
  }
}
