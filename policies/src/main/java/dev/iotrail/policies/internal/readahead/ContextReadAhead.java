package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * Fetches after a miss what such misses of its call site have needed next. Until it has seen a few,
 * it fetches as far as the site's latest runs all went. Beyond that it is IPRP around today's
 * Linux, stopping where the longest of those runs stopped.
 */
final class ContextReadAhead implements WindowPlanner {
  private static final int SITES = 4096;

  /** A shorter run that has been learned is fetched only at its misses. */
  private static final int LONG_RUN = 64;

  /** 2 MiB, beyond which no device reads faster. */
  private static final int LONGEST_WINDOW = 512;

  /**
   * A run holds two windows, and each pass of a loop pushes out that much of what a policy keeps.
   */
  private static final int CAPACITY_PER_LONG_WINDOW = 32;

  /** So a run that ends has fetched at most twice this share of its length in vain. */
  private static final int LENGTH_PER_WINDOW = 4;

  private final RecentRecords<RunLengths> sites = new RecentRecords<>(SITES, RunLengths::new);
  private final Neighbours neighbours;
  private final int largest;
  private final int longest;
  private final WindowPlanner sure;
  private final WindowPlanner unsure;

  ContextReadAhead(int largest, int capacity) {
    this.largest = largest;
    longest = Math.min(LONGEST_WINDOW, capacity / CAPACITY_PER_LONG_WINDOW);
    neighbours = new Neighbours(capacity);
    unsure = new Iprp(new LinuxReadAhead(largest));
    sure =
        new GrowingWindow(largest) {
          @Override
          int firstSize(ReadRun run, Read read) {
            return largest;
          }
        };
  }

  @Override
  public void plan(ReadRun run, Read read, long limit, Window window) {
    RunForecast forecast = run.forecast;
    if (run.fresh) {
      sites.get(read.context).begin(run, read);
    } else if (forecast.site != null) {
      forecast.site.report(run, read);
    }
    neighbours.see(read);
    long length = run.end - run.start;
    int learned = read.missed ? neighbours.missed(read, length) : Neighbours.UNKNOWN;
    if (learned != Neighbours.UNKNOWN && (learned < Neighbours.REACH || length < LONG_RUN)) {
      window.start = run.end;
      window.end = Math.min(limit, run.end + Math.min(largest, learned));
      window.oneRequest = true;
      run.windowEnd = window.end;
      run.windowSize = 0;
      return;
    }
    // Where a read waits for its whole window, a long one would only make it wait longer.
    long grown = read.onlyOnMiss ? 0 : Math.min(longest, (run.end - run.start) / LENGTH_PER_WINDOW);
    run.largestWindow = (int) Math.max(largest, grown);
    if (learned == Neighbours.REACH) {
      sure.plan(run, read, Math.min(limit, run.unlessPassed(run.loopEnd)), window);
    } else if (run.end < forecast.surelyTo) {
      long bound = Math.min(forecast.surelyTo, run.unlessPassed(run.loopEnd));
      sure.plan(run, read, Math.min(limit, bound), window);
    } else {
      unsure.plan(run, read, Math.min(limit, run.unlessPassed(forecast.atMostTo)), window);
    }
  }
}
