package dev.iotrail.agent.internal.context;

import dev.iotrail.agent.internal.boot.StackReserve;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which call site a native stack stands for, and keeps checking that against the JVM's
 * own backtraces. A stack is trusted once two backtraces have agreed on it, and for as long as its
 * classes are unchanged. One look-up in {@value #CHECK_EVERY} is checked again, and the first
 * disagreement turns the memo off for good.
 */
final class NativeStackCache {
  private static final int CHECK_EVERY = 1024;

  /** A short run does not pay for finding the JVM's tables. */
  private static final int LOOKUPS_BEFORE_START = 1000;

  /** Bounds the heap that the entries' classes take, at 4 MiB. */
  private static final int MOST_CLASS_REFERENCES = 1 << 20;

  private static final int COUNTERS = 32;
  private static final int LONGS_PER_COUNTER = 16;

  private final SiteCache known = new SiteCache();
  private final StackClasses.Pool pool = new StackClasses.Pool();
  private final AtomicInteger classReferences = new AtomicInteger();

  // None of these needs to be exact, so threads may race.
  private final long[] hits = new long[COUNTERS * LONGS_PER_COUNTER];
  private int untilStart = LOOKUPS_BEFORE_START;

  private volatile boolean on;
  private volatile @Nullable String objection;

  boolean isOn() {
    return on;
  }

  /** Why it is off for good, if it is. */
  @Nullable String objection() {
    return objection;
  }

  /** About how many look-ups found a trusted stack. */
  long hits() {
    long sum = 0;
    for (long count : hits) {
      sum += count;
    }
    return sum;
  }

  /** The current thread's stack; {@link NativeStack#UNKNOWN} if the memo cannot help. */
  long key() {
    if (on) {
      return NativeStack.hash();
    }
    if (untilStart > 0 && --untilStart <= 0) {
      start();
    }
    return NativeStack.UNKNOWN;
  }

  /** Null when the caller must take a backtrace, and pass its answer to {@link #learn}. */
  @Nullable CallSite find(long key) {
    SiteCache.Entry entry = key == NativeStack.UNKNOWN ? null : standing(key);
    if (entry == null || !entry.confirmed()) {
      return null;
    }
    int counter = (int) (Thread.currentThread().getId() & (COUNTERS - 1)) * LONGS_PER_COUNTER;
    return ++hits[counter] % CHECK_EVERY == 0 ? null : entry.site();
  }

  /** The same, but null also for a stack that may be a class loader's. */
  @Nullable CallSite findOutsideLoaders(long key) {
    SiteCache.Entry entry = known.get(key);
    StackClasses classes = entry == null ? null : entry.classes();
    return classes == null || classes.mayLoad ? null : find(key);
  }

  void learn(long key, CallSite site, Backtrace backtrace) {
    if (key == NativeStack.UNKNOWN) {
      return;
    }
    SiteCache.Entry earlier = standing(key);
    if (earlier == null) {
      add(new SiteCache.Entry(key, site, pool.of(backtrace.classes()), false));
    } else if (earlier.site().id() != site.id()) {
      turnOff("it disagreed with a backtrace");
    } else if (!earlier.confirmed()) {
      add(new SiteCache.Entry(key, site, earlier.classes(), true));
    }
  }

  private SiteCache.@Nullable Entry standing(long key) {
    SiteCache.Entry entry = known.get(key);
    StackClasses classes = entry == null ? null : entry.classes();
    return classes != null && classes.areUnchanged() ? entry : null;
  }

  private void add(SiteCache.Entry entry) {
    int growth = sizeOf(entry) - sizeOf(known.put(entry));
    if (classReferences.addAndGet(growth) > MOST_CLASS_REFERENCES) {
      known.clear();
      classReferences.set(0);
    }
  }

  private static int sizeOf(SiteCache.@Nullable Entry entry) {
    StackClasses classes = entry == null ? null : entry.classes();
    return classes == null ? 0 : classes.size();
  }

  private void start() {
    try {
      StackReserve.require();
      String reason = TestedJvms.objection();
      if (reason != null) {
        turnOff(reason);
        return;
      }
      // Links the walk here, where a failure is harmless.
      NativeStack.hash();
      on = objection == null;
    } catch (VirtualMachineError e) {
      // This thread is out of stack or heap, which a later one may not be.
      untilStart = LOOKUPS_BEFORE_START;
    } catch (RuntimeException | LinkageError e) {
      turnOff("the JVM's tables are not as expected: " + (e.getCause() == null ? e : e.getCause()));
    }
  }

  private void turnOff(String reason) {
    objection = reason;
    untilStart = 0;
    on = false;
  }
}
