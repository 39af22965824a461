package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.sites.EventLoops;
import dev.iotrail.analysis.internal.timeline.Series;

/** What the threads of one name did in one process. */
public final class ThreadProfile {
  final boolean eventLoop;
  boolean wroteSinceSync;

  private final long process;
  private final String name;
  private final CallTotals usage = new CallTotals();
  private final Series series = new Series();

  ThreadProfile(long process, String name) {
    this.process = process;
    this.name = name;
    this.eventLoop = EventLoops.isLoopThread(name);
  }

  public long process() {
    return process;
  }

  /** Empty for those without a name, as virtual threads usually are. */
  public String name() {
    return name;
  }

  public CallTotals usage() {
    return usage;
  }

  public Series series() {
    return series;
  }
}
