package dev.iotrail.agent.internal.context;

import org.jspecify.annotations.Nullable;

/**
 * Remembers which call site a native stack stands for, and keeps checking that against the JVM's
 * own backtraces. A stack is trusted once two backtraces have agreed on it, and one look-up in
 * {@value #CHECK_EVERY} is checked again. The first disagreement turns the memo off for good.
 */
final class StackMemo {
  private static final int CHECK_EVERY = 1024;

  /** A short run does not pay for finding the JVM's tables. */
  private static final int LOOKUPS_BEFORE_START = 1000;

  private static final int COUNTERS = 64;
  private static final int INTS_PER_CACHE_LINE = 32;

  private final SiteCache seenOnce = new SiteCache();
  private final SiteCache trusted = new SiteCache();

  // None of these needs to be exact, so threads may race.
  private final int[] lookups = new int[COUNTERS * INTS_PER_CACHE_LINE];
  private int untilStart = LOOKUPS_BEFORE_START;
  private volatile boolean on;

  /** The current thread's stack; {@link NativeStack#UNKNOWN} if the memo cannot help. */
  long key() {
    if (on) {
      return NativeStack.hash();
    }
    if (untilStart > 0 && --untilStart == 0) {
      start();
    }
    return NativeStack.UNKNOWN;
  }

  /** Null when the caller must take a backtrace, and pass its answer to {@link #learn}. */
  @Nullable CallSite find(long key) {
    int counter = (int) (Thread.currentThread().getId() & (COUNTERS - 1)) * INTS_PER_CACHE_LINE;
    return key == NativeStack.UNKNOWN || ++lookups[counter] % CHECK_EVERY == 0
        ? null
        : trusted.get(key);
  }

  void learn(long key, CallSite site) {
    if (key == NativeStack.UNKNOWN) {
      return;
    }
    CallSite sure = trusted.get(key);
    CallSite earlier = sure != null ? sure : seenOnce.get(key);
    if (earlier == null) {
      seenOnce.put(key, site);
    } else if (earlier.id() != site.id()) {
      untilStart = 0;
      on = false;
    } else if (sure == null) {
      trusted.put(key, site);
    }
  }

  private void start() {
    int version = Runtime.version().feature();
    try {
      if ("amd64".equals(System.getProperty("os.arch")) && version <= NativeStack.LAST_VERSION) {
        // Links the walk here, where a failure is harmless.
        NativeStack.hash();
        on = true;
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // Another kind of JVM, or this thread is out of stack or heap. Backtraces do the same job.
    }
  }
}
