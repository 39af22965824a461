package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.replay.internal.text.Numbers;

/** The same calls in two traces: all of them, or those of one call site or file. */
public record Change(CallTotals before, CallTotals after) {
  public long before(Metric metric) {
    return metric.of(before);
  }

  public long after(Metric metric) {
    return metric.of(after);
  }

  public long growth(Metric metric) {
    return after(metric) - before(metric);
  }

  /** As in {@code +20%}, {@code x12}, {@code new} and {@code gone}; empty if nothing changed. */
  public static String inWords(long before, long after) {
    if (before == after) {
      return "";
    }
    if (before == 0 || after == 0) {
      return before == 0 ? "new" : "gone";
    }
    double ratio = (double) after / (double) before;
    if (ratio >= 10) {
      return "x" + Numbers.count(Math.round(ratio));
    }
    double percent = Math.abs(100 * (ratio - 1));
    // Neither 0% nor 100% would be true of what changed and is still there.
    double shown = Math.max(0.1, after < before ? Math.min(99.9, percent) : percent);
    boolean fine = shown < 9.95 || (after < before && shown > 99);
    return (after > before ? "+" : "-") + Numbers.fixed(shown, fine ? 1 : 0) + "%";
  }
}
