package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Metric;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A figure that grew by more than was allowed.
 *
 * @param change of the whole trace, or of one call site if the whole stayed within the limit
 * @param culprits the call sites where it grew, the most first
 */
public record Regression(Metric metric, Change change, boolean whole, List<SiteChange> culprits) {
  /** The figures that two runs of one program repeat. More closes are no harm. */
  public static final List<Metric> JUDGED =
      List.of(
          Metric.SYNCS,
          Metric.READS,
          Metric.BYTES_READ,
          Metric.WRITES,
          Metric.BYTES_WRITTEN,
          Metric.OPENS,
          Metric.STATS,
          Metric.LISTS,
          Metric.FAILED_OPENS,
          Metric.RENAMES,
          Metric.DELETES,
          Metric.TRUNCATES,
          Metric.MAPS);

  /** Below these, one call site's growth is noise unless the total shows it too. */
  private static final double LEAST_SHARE_OF_TOTAL = 0.05;

  private static final long LEAST_CALLS = 100;
  private static final long LEAST_BYTES = 1 << 20;

  /** The regressions beyond {@code allowed}, which is 0.2 for 20%. */
  public static List<Regression> find(Comparison comparison, BigDecimal allowed) {
    List<Regression> found = new ArrayList<>();
    Change total = comparison.total();
    for (Metric metric : JUDGED) {
      if (!comparison.compares(metric) || total.growth(metric) <= 0) {
        continue;
      }
      List<SiteChange> grown =
          comparison.sites().stream()
              .filter(site -> site.change().growth(metric) > 0)
              .sorted(Comparator.comparingLong(site -> -site.change().growth(metric)))
              .toList();
      if (exceeds(total.growth(metric), total.before(metric), allowed)) {
        found.add(new Regression(metric, total, true, grown));
      } else {
        grown.stream()
            .filter(site -> regressed(site.change(), total, metric, allowed))
            .forEach(
                site -> found.add(new Regression(metric, site.change(), false, List.of(site))));
      }
    }
    return found;
  }

  /** Only growth that the total has too counts, since the rest has moved from another method. */
  private static boolean regressed(Change site, Change total, Metric metric, BigDecimal allowed) {
    long growth = Math.min(site.growth(metric), total.growth(metric));
    long least = metric.unit() == Metric.Unit.BYTES ? LEAST_BYTES : LEAST_CALLS;
    boolean large = (double) growth >= LEAST_SHARE_OF_TOTAL * (double) total.before(metric);
    boolean counts =
        metric == Metric.SYNCS ? large || site.before(metric) == 0 : large && growth >= least;
    return counts && exceeds(growth, site.before(metric), allowed);
  }

  private static boolean exceeds(long growth, long before, BigDecimal allowed) {
    return BigDecimal.valueOf(growth).compareTo(allowed.multiply(BigDecimal.valueOf(before))) > 0;
  }
}
