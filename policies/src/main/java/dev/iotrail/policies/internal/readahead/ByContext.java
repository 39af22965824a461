package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * Fetches, from a run's first read, as far as its call site's latest runs all went. Beyond that it
 * is IPRP around today's Linux, stopping where the longest of those runs stopped.
 */
final class ByContext implements Planner {
  private static final int SITES = 4096;

  private final Recent<CallSite> sites = new Recent<>(SITES, CallSite::new);
  private final Planner sure;
  private final Planner unsure;

  ByContext(int largest) {
    unsure = new Iprp(new Linux(largest));
    sure =
        new GrowingWindow(largest) {
          @Override
          int firstSize(Run run, Read read) {
            return largest;
          }
        };
  }

  @Override
  public void plan(Run run, Read read, long limit, Window window) {
    Forecast forecast = run.forecast;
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
