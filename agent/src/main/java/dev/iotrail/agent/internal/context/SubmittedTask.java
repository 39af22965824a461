package dev.iotrail.agent.internal.context;

import org.jspecify.annotations.Nullable;

/** A task on a pool, whose own stack says nothing. It carries the call site that submitted it. */
public final class SubmittedTask implements Runnable {
  private static final ThreadLocal<CallSite> SUBMITTER = new ThreadLocal<>();

  private final Runnable task;
  private final CallSite site;

  public SubmittedTask(Runnable task, CallSite site) {
    this.task = task;
    this.site = site;
  }

  /** The call site of the task that this thread is running, or null. */
  public static @Nullable CallSite submitter() {
    return SUBMITTER.get();
  }

  @Override
  public void run() {
    SUBMITTER.set(site);
    try {
      task.run();
    } finally {
      SUBMITTER.remove();
    }
  }
}
