package dev.iotrail.agent.internal.record;

import java.util.concurrent.locks.LockSupport;

/**
 * A short sleep inside a file operation. A virtual thread keeps its carrier, as it does for the
 * operation itself: otherwise thousands would pile up in the heap, polling, and starve the writer.
 */
final class Nap {
  private Nap() {}

  static void take(long nanos) {
    boolean virtual = Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread");
    if (!virtual || !parkCarrier(nanos)) {
      LockSupport.parkNanos(nanos);
    }
  }

  private static boolean parkCarrier(long nanos) {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      type.getMethod("park", boolean.class, long.class).invoke(unsafe, false, nanos);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
