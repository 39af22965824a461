package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.access.Jvm;
import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * The plan, for one thread at a time. A read or a write never waits for it: what that cannot tell
 * the plan at once is queued for whoever has it next.
 */
final class SharedPlan {
  /** A few microseconds, which is longer than most turns. */
  private static final int SPINS = 100;

  private static final int MOST_QUEUED = 1 << 14;

  /** Keeps one thread's turn short, whatever the others have queued. */
  private static final int MOST_CAUGHT_UP = 64;

  private static final long RETRY_NANOS = 50_000;
  private static final long BRIEF_NANOS = 2_000_000;
  private static final long GIVE_UP_NANOS = 1_000_000_000L;

  private static final AtomicIntegerFieldUpdater<SharedPlan> TAKEN =
      AtomicIntegerFieldUpdater.newUpdater(SharedPlan.class, "taken");

  /** Given back by a plain write, since a call could overflow the stack. */
  private volatile int taken;

  /** False during a turn, so that the next one knows if that was cut short. */
  private boolean sound = true;

  private final PagePlan.Settings settings;
  private final Queue<Consumer<PagePlan>> queued = new ConcurrentLinkedQueue<>();
  private final AtomicInteger queueLength = new AtomicInteger();
  private final LongAdder lost = new LongAdder();
  private final Map<String, Long> earlier = new HashMap<>();
  private PagePlan plan;
  private long restarts;

  SharedPlan(PagePlan.Settings settings) {
    this.settings = settings;
    this.plan = new PagePlan(settings);
  }

  /** Gives the plan to {@code step} now, and returns true; or returns false if it is busy. */
  boolean tryNow(Consumer<PagePlan> step) {
    return tryTurn(step, MOST_CAUGHT_UP);
  }

  /** The same, for a step that cannot be left for later. It tries for two milliseconds. */
  boolean tryBriefly(Consumer<PagePlan> step) {
    long began = System.nanoTime();
    while (!tryNow(step)) {
      if (System.nanoTime() - began > BRIEF_NANOS) {
        return false;
      }
      Jvm.parkCarrier(RETRY_NANOS);
    }
    return true;
  }

  /** Has the step run by whoever has the plan next. If too many wait, it is lost and counted. */
  void later(Consumer<PagePlan> step) {
    if (queueLength.get() < MOST_QUEUED) {
      queued.add(step);
      queueLength.incrementAndGet();
    } else {
      lost.increment();
    }
  }

  /** For a step whose result the caller does not need. */
  void nowOrLater(Consumer<PagePlan> step) {
    if (!tryNow(step)) {
      later(step);
    }
  }

  /** For the agent's own threads. Returns false if the plan stayed busy for a second. */
  boolean await(Consumer<PagePlan> step) {
    long began = System.nanoTime();
    while (!tryTurn(step, MOST_QUEUED)) {
      if (System.nanoTime() - began > GIVE_UP_NANOS) {
        return false;
      }
      LockSupport.parkNanos(RETRY_NANOS);
    }
    return true;
  }

  /** The counts of this plan and those before it. Only for a step. */
  CacheCounts counts() {
    CacheCounts counts = plan.counts();
    for (Map.Entry<String, Long> total : earlier.entrySet()) {
      counts
          .totals()
          .put(total.getKey(), total.getValue() + counts.totals().getOrDefault(total.getKey(), 0L));
    }
    counts.totals().put("restarts", restarts);
    counts.totals().put("lost_events", lost.sum());
    return counts;
  }

  private boolean tryTurn(Consumer<PagePlan> step, int mostCaughtUp) {
    for (int spins = 0; taken != 0 || !TAKEN.compareAndSet(this, 0, 1); spins++) {
      if (spins == SPINS) {
        return false;
      }
      Thread.onSpinWait();
    }
    try {
      if (!sound) {
        restart();
      }
      sound = false;
      // An application's step keeps its place behind the queued ones.
      boolean inTurn =
          queueLength.get() <= 0 || catchUp(mostCaughtUp) || mostCaughtUp == MOST_QUEUED;
      if (inTurn) {
        step.accept(plan);
      }
      sound = true;
      return inTurn;
    } finally {
      taken = 0;
    }
  }

  private boolean catchUp(int most) {
    for (int i = 0; i < most; i++) {
      Consumer<PagePlan> step = queued.poll();
      if (step == null) {
        return true;
      }
      queueLength.decrementAndGet();
      step.accept(plan);
    }
    return false;
  }

  /** A lack of stack or heap struck in the middle of an update. */
  private void restart() {
    Map<String, Long> totals = new HashMap<>(counts().totals());
    totals
        .keySet()
        .removeAll(List.of("resident_blocks", "waiting_blocks", "restarts", "lost_events"));
    plan = new PagePlan(settings);
    earlier.putAll(totals);
    restarts++;
  }
}
