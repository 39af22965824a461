package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.trace.TraceOp;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Puts changes of different figures on one scale, that of {@link CallTotals#cost}. It uses no
 * measured time, so the order does not depend on how busy the machine was.
 */
final class ChangeSize {
  /** A sync on a fast device takes about as long as 250 calls that Linux answers from memory. */
  private static final long SYNC_BYTES = 1 << 20;

  private static final double LEAST_SHARE_OF_LARGEST = 0.05;
  private static final double SLIGHT = 0.1;
  private static final int MOST_FIGURES = 3;

  private static final List<Metric> WEIGHED =
      List.of(
          Metric.SYNCS,
          Metric.READS,
          Metric.WRITES,
          Metric.BYTES_READ,
          Metric.BYTES_WRITTEN,
          Metric.OPENS,
          Metric.STATS,
          Metric.LISTS,
          Metric.FAILED_OPENS,
          Metric.RENAMES,
          Metric.DELETES,
          Metric.TRUNCATES,
          Metric.MAPS,
          Metric.CLOSES,
          Metric.MAPPED_READS,
          Metric.MAPPED_WRITES);

  /** Time alone is a change once it halves or doubles, by this share of all the time in calls. */
  private static final double LEAST_SHARE_OF_TIME = 0.1;

  private static final double LEAST_NANOS = 10e6;

  private final List<Metric> known;
  private final double leastNanos;

  ChangeSize(Set<Metric> comparable, Change total) {
    known = WEIGHED.stream().filter(comparable::contains).toList();
    long nanos = Math.max(total.before().nanos(), total.after().nanos());
    leastNanos =
        comparable.contains(Metric.TIME_NS)
            ? Math.max(LEAST_NANOS, LEAST_SHARE_OF_TIME * (double) nanos)
            : Double.POSITIVE_INFINITY;
  }

  static long weight(TraceOp op) {
    return op == TraceOp.SYNC ? SYNC_BYTES : CallTotals.CALL_BYTES;
  }

  double of(Change change) {
    return known.stream().mapToDouble(metric -> of(change, metric)).sum();
  }

  /** Whether the calls are much as they were. */
  boolean isSlight(Change change) {
    return of(change) <= SLIGHT * of(new Change(new CallTotals(), change.before()));
  }

  /** The few figures that changed most, the largest first. */
  List<Metric> leading(Change change) {
    double least =
        LEAST_SHARE_OF_LARGEST
            * known.stream().mapToDouble(metric -> of(change, metric)).max().orElse(0);
    List<Metric> leading =
        known.stream()
            .filter(metric -> change.growth(metric) != 0 && of(change, metric) >= least)
            .sorted(Comparator.comparingDouble(metric -> -of(change, metric)))
            .limit(MOST_FIGURES)
            .toList();
    return leading.isEmpty() && tookOtherTime(change) ? List.of(Metric.TIME_NS) : leading;
  }

  private boolean tookOtherTime(Change change) {
    long growth = Math.abs(change.growth(Metric.TIME_NS));
    return (double) growth >= leastNanos
        && growth >= Math.min(change.before().nanos(), change.after().nanos());
  }

  private static double of(Change change, Metric metric) {
    long weight =
        metric.unit() == Metric.Unit.BYTES
            ? 1
            : metric == Metric.SYNCS ? SYNC_BYTES : CallTotals.CALL_BYTES;
    return (double) weight * (double) Math.abs(change.growth(metric));
  }
}
