package dev.iotrail.agent.internal.steer;

import dev.iotrail.agent.internal.messages.AgentLog;
import dev.iotrail.agent.internal.messages.Messages;
import dev.iotrail.agent.internal.steer.hint.HintTarget;
import dev.iotrail.agent.internal.steer.hint.Targets;
import dev.iotrail.agent.internal.steer.plan.Drop;
import dev.iotrail.agent.internal.steer.plan.PagePlan;
import dev.iotrail.agent.internal.thread.AgentThread;
import dev.iotrail.agent.internal.thread.ProgressWait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the hints that no call waits for: drops, and read-ahead that is far ahead of its reader.
 */
final class HintThread implements Runnable {
  private static final long TICK_NANOS = 20_000_000;
  private static final long RETRY_NANOS = 250_000_000;
  private static final long SURVEY_NANOS = 2_000_000_000L;
  private static final long STOP_NANOS = 2_000_000_000L;

  /** Large folios are split once their evicted pages make up one part in this many. */
  private static final int BUDGET_PER_EXCESS = 20;

  private static final int MOST_FETCHES = 1024;

  private record Fetch(HintTarget target, long from, long to) {}

  final Dropper dropper;

  private final SharedPlan shared;
  private final Targets targets;
  private final PagePlan.Settings settings;
  private final Queue<Fetch> fetches = new ConcurrentLinkedQueue<>();
  private final Queue<Drop> drops = new ConcurrentLinkedQueue<>();
  private final AtomicInteger fetchCount = new AtomicInteger();

  /** Each open target, with what leaves its file alone. */
  private final Map<HintTarget, Runnable> open = new ConcurrentHashMap<>();

  private volatile @Nullable Thread thread;
  private volatile boolean due;
  private volatile boolean woken;
  private volatile boolean stopping;
  private Runnable upkeep = () -> {};
  private Consumer<Throwable> onFault = fault -> {};

  HintThread(SharedPlan shared, Dropper dropper, Targets targets, PagePlan.Settings settings) {
    this.shared = shared;
    this.dropper = dropper;
    this.targets = targets;
    this.settings = settings;
  }

  /** {@code upkeep} runs at each tick. */
  void start(Runnable upkeep, Consumer<Throwable> onFault) {
    this.upkeep = upkeep;
    this.onFault = onFault;
    thread = AgentThread.start("iotrail-hints", this);
  }

  void watch(HintTarget target, Runnable leaveAlone) {
    open.put(target, leaveAlone);
  }

  void forget(HintTarget target) {
    open.remove(target);
  }

  void fetch(HintTarget target, long from, long to) {
    if (fetchCount.get() < MOST_FETCHES) {
      fetches.add(new Fetch(target, from, to));
      fetchCount.incrementAndGet();
      wake();
    }
  }

  /** Notes whether enough drops wait. Only for a turn with the plan. */
  void look(PagePlan plan) {
    if (plan.drops.isBatchFull() && !due) {
      due = true;
    }
  }

  /** The drops through this target that have left the plan, and may not have been hinted yet. */
  List<Drop> unfinished(HintTarget target) {
    List<Drop> found = new ArrayList<>();
    for (Drop drop : drops) {
      if (drop.targets().contains(target)) {
        found.add(drop);
      }
    }
    return found;
  }

  void wakeIfDue() {
    if (due) {
      wake();
    }
  }

  void wake() {
    if (!woken) {
      woken = true;
      LockSupport.unpark(thread);
    }
  }

  /**
   * Gives the last hints, and the kernel its read-ahead back. It waits for that for a short time.
   */
  void stop() {
    stopping = true;
    Thread running = thread;
    LockSupport.unpark(running);
    ProgressWait wait = new ProgressWait(STOP_NANOS);
    while (running != null && running.isAlive() && wait.await(0)) {
      LockSupport.unpark(running);
    }
  }

  boolean isStopping() {
    return stopping;
  }

  @Override
  public void run() {
    try {
      serve();
    } catch (Throwable fault) {
      stopping = true;
      onFault.accept(fault);
    } finally {
      for (HintTarget target : open.keySet()) {
        target.restore();
      }
    }
  }

  private void serve() {
    long nextRetry = System.nanoTime() + RETRY_NANOS;
    long nextSurvey = nextRetry;
    for (boolean last = false; !last; ) {
      last = stopping;
      woken = false;
      try {
        long now = System.nanoTime();
        boolean retry = last || now - nextRetry >= 0;
        nextRetry = retry ? now + RETRY_NANOS : nextRetry;
        if (now - nextSurvey >= 0) {
          survey();
          nextSurvey = now + Math.max(SURVEY_NANOS, 100 * (System.nanoTime() - now));
        }
        fetchAll();
        // First, or a page could be dropped whose latest read the plan has yet to hear of.
        upkeep.run();
        dropAll(retry);
        sayNotices();
      } catch (OutOfMemoryError e) {
        // The host is short of heap, and may recover.
      }
      if (!woken && !stopping) {
        LockSupport.parkNanos(TICK_NANOS);
      }
    }
  }

  private void fetchAll() {
    for (Fetch fetch = fetches.poll(); fetch != null; fetch = fetches.poll()) {
      fetchCount.decrementAndGet();
      if (fetch.target.confirm()) {
        fetch.target.fetch(fetch.from, fetch.to);
      }
    }
  }

  private void dropAll(boolean retry) {
    shared.await(
        plan -> {
          drops.addAll(plan.drops.take(System.nanoTime(), retry));
          due = false;
        });
    List<Dropper.Kept> results = new ArrayList<>();
    long excess = 0;
    for (Drop drop = drops.peek(); drop != null; drop = drops.peek()) {
      fetchAll();
      Dropper.Kept kept = dropper.drop(drop);
      drops.poll();
      results.add(kept);
      excess += kept.closed ? 0 : kept.pages;
    }
    boolean tooMany = retry && excess > settings.capacity() / BUDGET_PER_EXCESS;
    for (Dropper.Kept kept : results) {
      if (tooMany && !kept.closed && kept.pages > 0) {
        dropper.split(kept);
      } else {
        dropper.retry(kept);
      }
    }
  }

  /** Finds the targets that have gone unseen, and those that the application has advised. */
  private void survey() {
    for (Map.Entry<HintTarget, Runnable> entry : open.entrySet()) {
      if (!entry.getKey().confirm()) {
        forget(entry.getKey());
      } else if (entry.getKey().hasOwnAdvice()) {
        entry.getValue().run();
        entry.getKey().restore();
      }
    }
  }

  private void sayNotices() {
    for (String notice = targets.nextNotice(); notice != null; notice = targets.nextNotice()) {
      AgentLog.say(Messages.STEERING_LIMITED, notice);
    }
  }
}
