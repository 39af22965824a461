package dev.iotrail.agent.internal.thread;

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
  @SuppressWarnings("ThreadPriorityCheck") // An interrupted thread cannot park.
  public boolean await(long progress) {
    if (progress != this.progress) {
      this.progress = progress;
      idleNanos = 0;
    }
    if (idleNanos >= limitNanos) {
      return false;
    }
    long before = System.nanoTime();
    if (Thread.currentThread().isInterrupted()) {
      Thread.yield();
    } else {
      PinnedSleep.take(Math.min(STEP_NANOS + idleNanos, LONGEST_STEP_NANOS));
    }
    idleNanos += Math.min(System.nanoTime() - before, PAUSE_NANOS);
    return true;
  }
}
