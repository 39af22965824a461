package dev.iotrail.agent.internal.thread;

import dev.iotrail.agent.internal.access.Jvm;
import java.util.concurrent.locks.LockSupport;

/**
 * A short sleep inside a file operation. A virtual thread keeps its carrier, as it does for the
 * operation itself: otherwise thousands would pile up in the heap, polling, and starve the writer.
 */
final class PinnedSleep {
  private PinnedSleep() {}

  static void take(long nanos) {
    boolean virtual = Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread");
    if (virtual) {
      Jvm.parkCarrier(nanos);
    } else {
      LockSupport.parkNanos(nanos);
    }
  }
}
