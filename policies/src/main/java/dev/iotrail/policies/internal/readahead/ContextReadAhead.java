package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * Fetches, from a run's first read, as far as its call site's latest runs all went. Beyond that it
 * is IPRP around today's Linux, stopping where the longest of those runs stopped.
 */
final class ContextReadAhead implements WindowPlanner {
  private static final int SITES = 4096;

  private final RecentRecords<RunLengths> sites = new RecentRecords<>(SITES, RunLengths::new);
  private final WindowPlanner sure;
  private final WindowPlanner unsure;

  ContextReadAhead(int largest) {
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
    if (run.end < forecast.surelyTo) {
      long bound = Math.min(forecast.surelyTo, run.unlessPassed(run.loopEnd));
      sure.plan(run, read, Math.min(limit, bound), window);
    } else {
      unsure.plan(run, read, Math.min(limit, run.unlessPassed(forecast.atMostTo)), window);
    }
  }
}
