package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.timeline.Timeline;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.RunFacts;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.List;

/**
 * How long the recorded programs ran, and how much of that went to file I/O.
 *
 * @param nanos while any of them ran; without process samples, from the first call to the last
 * @param ioNanos while any thread was in a call
 * @param processorNanos of all their threads; 0 if the trace does not say
 * @param freeBytes the least memory that their limit left for files; {@link Long#MAX_VALUE} if
 *     unknown
 */
public record RunTime(long nanos, long ioNanos, long processorNanos, long freeBytes) {
  private static final double SMALL_SHARE = 0.1;

  static RunTime of(TraceFacts facts, TraceTimes clock, Timeline timeline) {
    long nanos = 0;
    long processor = 0;
    long free = Long.MAX_VALUE;
    long counted = Long.MIN_VALUE;
    boolean sampled = !facts.recordings().isEmpty();
    for (RunFacts run :
        Ranking.top(facts.recordings(), Integer.MAX_VALUE, each -> -each.startEpochNanos())) {
      List<ProcessSample> samples = run.samples();
      if (samples.isEmpty()) {
        sampled = false;
        continue;
      }
      ProcessSample last = samples.get(samples.size() - 1);
      long end = Math.max(counted, run.startEpochNanos() + last.timeNanos());
      nanos += end - Math.max(counted, run.startEpochNanos());
      counted = end;
      processor += last.processorNanos();
      for (ProcessSample sample : samples) {
        if (sample.memoryLimit() > 0) {
          free = Math.min(free, Math.max(0, sample.memoryLimit() - sample.anonymousMemory()));
        }
      }
    }
    boolean whole = sampled && (facts.runs() > 1 || nanos >= clock.spanNanos());
    long run = whole ? nanos : Math.max(nanos, clock.spanNanos());
    return new RunTime(run, Math.min(run, timeline.busyNanos()), processor, free);
  }

  /** The run without the time in which it only waited, as for requests. */
  public long workingNanos() {
    return processorNanos == 0 ? nanos : Math.min(nanos, processorNanos + ioNanos);
  }

  public RunTime withMoreIo(long more) {
    return new RunTime(nanos, Math.min(nanos, ioNanos + more), processorNanos, freeBytes);
  }

  public double ioShare() {
    return (double) ioNanos / (double) Math.max(1, nanos);
  }

  public boolean ioIsSmall() {
    return ioShare() < SMALL_SHARE;
  }
}
