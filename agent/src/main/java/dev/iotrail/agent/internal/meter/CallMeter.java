package dev.iotrail.agent.internal.meter;

import dev.iotrail.agent.internal.boot.Meter;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.EventListener;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.event.SharedEvents;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinWorkerThread;
import org.jspecify.annotations.Nullable;

/** Adds up file calls by stack and operation, from its start until it is stopped. */
public final class CallMeter implements Meter, EventListener {
  /** The innermost meter that this thread began, or that its creator was under. */
  private static final InheritableThreadLocal<@Nullable CallMeter> CURRENT =
      new InheritableThreadLocal<>();

  private static final class Count {
    final CallSite site;
    final Operation operation;
    long calls;
    long bytes;

    Count(CallSite site, Operation operation) {
      this.site = site;
      this.operation = operation;
    }
  }

  private final SharedEvents shared;
  private final boolean allThreads;
  private final Thread owner = Thread.currentThread();
  private final @Nullable CallMeter outer = CURRENT.get();
  private final Map<Long, Count> counts = new LinkedHashMap<>();
  private long lost;

  private CallMeter(SharedEvents shared, boolean allThreads) {
    this.shared = shared;
    this.allThreads = allThreads;
  }

  public static Meter start(SharedEvents shared, boolean allThreads) {
    CallMeter meter = new CallMeter(shared, allThreads);
    CURRENT.set(meter);
    shared.add(meter);
    return meter;
  }

  @Override
  public void after(FileEvent event) {
    Operation operation = event.operation;
    if (operation != Operation.MAP_READ && operation != Operation.MAP_WRITE && counts(event)) {
      add(event.context(), operation, event.length);
    }
  }

  private boolean counts(FileEvent event) {
    if (event.queued) {
      return allThreads || event.threadId == owner.getId();
    }
    return (allThreads || isOwn(Thread.currentThread()))
        && !(shared.hasClassLoading && shared.events.contexts.isLoadingClasses());
  }

  private boolean isOwn(Thread thread) {
    // JUnit runs tests on a pool, which may start another worker from one that is in a test.
    if (!thread.equals(owner)
        && thread instanceof ForkJoinWorkerThread worker
        && owner instanceof ForkJoinWorkerThread first
        && worker.getPool().equals(first.getPool())) {
      return false;
    }
    CallMeter meter = CURRENT.get();
    while (meter != null && !equals(meter)) {
      meter = meter.outer;
    }
    return meter != null;
  }

  @SuppressWarnings("EnumOrdinal") // Only a key, which is never stored.
  private synchronized void add(CallSite site, Operation operation, long bytes) {
    Long key = (long) site.id() << Integer.SIZE | operation.ordinal();
    Count count = counts.get(key);
    if (count == null) {
      count = new Count(site, operation);
      counts.put(key, count);
    }
    count.calls++;
    count.bytes += bytes;
  }

  @Override
  public synchronized void lost(long events) {
    lost += events;
  }

  @Override
  public Reading stop() {
    shared.remove(this);
    CURRENT.set(outer);
    return read();
  }

  private synchronized Reading read() {
    List<Calls> all = new ArrayList<>();
    for (Count count : counts.values()) {
      List<StackTraceElement> frames = new ArrayList<>();
      for (Frame frame : count.site.frames()) {
        frames.add(
            new StackTraceElement(frame.type(), frame.method(), frame.sourceFile(), frame.line()));
      }
      all.add(
          new Calls(
              count.operation.name(), count.site.signature(), frames, count.calls, count.bytes));
    }
    // A thread that was started meanwhile refers to this meter for as long as it lives.
    counts.clear();
    String defect = lost > 0 ? "the agent lost " + lost + " of the calls" : null;
    return new Reading(
        all, shared.hasMetadata, shared.events.isActive() ? defect : "the agent stopped meanwhile");
  }
}
