package dev.iotrail.analysis.internal.live;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.queue.TraceFollower;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a trace into intervals by its own clock, so that a rate does not depend on when the writer
 * happened to flush.
 */
public final class Intervals {
  /** The recorder takes up to 0.3 s to make an event readable. */
  private static final long GRACE_NANOS = 500_000_000;

  private final EventSource source;
  private final @Nullable TraceFollower live;
  private final long lengthNanos;
  private final SiteCache names = new SiteCache();
  private final RaceClasses race = new RaceClasses();
  private @Nullable IoEvent pending;
  private long startNanos;
  private long droppedBefore;
  private boolean begun;
  private boolean ended;

  /** The trace's clock less ours. It only rises, as the trace tells of later moments. */
  private long clockOffset;

  private Intervals(EventSource source, @Nullable TraceFollower live, long lengthNanos) {
    this.source = source;
    this.live = live;
    this.lengthNanos = lengthNanos;
  }

  /** From its first event, without waiting. Of a pause, only the first interval is given. */
  public static Intervals ofFinished(EventSource trace, long lengthNanos) {
    return new Intervals(trace, null, lengthNanos);
  }

  /** From {@code startNanos} on the trace's clock, each as soon as it is over. */
  public static Intervals ofLive(TraceFollower trace, long startNanos, long lengthNanos) {
    Intervals intervals = new Intervals(trace, trace, lengthNanos);
    intervals.begun = trace.latestNanos() >= 0;
    intervals.startNanos = Math.max(0, startNanos);
    intervals.clockOffset = intervals.startNanos - System.nanoTime();
    intervals.droppedBefore = startNanos > 0 ? trace.dropped() : 0;
    return intervals;
  }

  /** The next interval; null after the last, or once {@code stopped}. */
  public @Nullable Interval next(BooleanSupplier stopped) throws IOException, InterruptedException {
    if (live == null && !begun) {
      begun = true;
      pending = source.next();
      startNanos = pending == null ? 0 : startOf(pending);
    }
    if (ended) {
      return null;
    }
    Interval interval = new Interval(startNanos, names, race);
    long latest = startNanos;
    while (!stopped.getAsBoolean()) {
      IoEvent event = pending != null ? pending : live != null ? live.poll() : source.next();
      pending = event;
      if (live != null && !begun && live.latestNanos() >= 0) {
        // The first run has begun, and with it the trace's clock.
        begun = true;
        startNanos = 0;
        clockOffset = -System.nanoTime();
        return next(stopped);
      }
      if (event != null && endOf(event) < startNanos + lengthNanos) {
        interval.add(event);
        latest = Math.max(latest, endOf(event));
        pending = null;
      } else if (event != null || (live != null && isOver(live))) {
        return finish(interval, lengthNanos);
      } else if (live == null || live.hasEnded()) {
        ended = true;
        long known = live == null ? latest : Math.max(latest, live.latestNanos());
        return finish(
            interval, known > startNanos ? Math.min(lengthNanos, known - startNanos) : lengthNanos);
      } else {
        Thread.sleep(TraceFollower.POLL_MILLIS);
      }
    }
    return null;
  }

  private boolean isOver(TraceFollower trace) {
    long now = System.nanoTime();
    clockOffset = Math.max(clockOffset, trace.latestNanos() - now);
    return now + clockOffset >= startNanos + lengthNanos + GRACE_NANOS;
  }

  private Interval finish(Interval interval, long length) {
    long dropped = live != null ? live.dropped() : source.facts().dropped();
    interval.finish(length, dropped - droppedBefore);
    droppedBefore = dropped;
    boolean paused = live == null && interval.total().calls() == 0;
    startNanos = paused && pending != null ? startOf(pending) : startNanos + lengthNanos;
    return interval;
  }

  private long startOf(IoEvent event) {
    return Math.floorDiv(endOf(event), lengthNanos) * lengthNanos;
  }

  private static long endOf(IoEvent event) {
    return event.timeNanos() + event.durationNanos();
  }
}
