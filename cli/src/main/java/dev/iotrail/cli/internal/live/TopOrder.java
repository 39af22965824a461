package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.profile.CallTotals;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** What {@code top} ranks by. The first letter is its key. */
enum TopOrder {
  TIME,
  BYTES,
  CALLS,
  SYNCS,
  LATENCY,
  DEVICE;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  <T> List<T> rank(Collection<T> rows, Function<T, CallTotals> usage) {
    Comparator<CallTotals> order =
        Comparator.comparingLong(this::figure).thenComparingLong(CallTotals::cost);
    return rows.stream().sorted(Comparator.comparing(usage, order.reversed())).toList();
  }

  private long figure(CallTotals usage) {
    return switch (this) {
      case TIME -> usage.nanos();
      case BYTES -> usage.bytes();
      case CALLS -> usage.calls();
      case SYNCS -> usage.syncs();
      case LATENCY -> usage.latencies().percentile(0.99);
      case DEVICE -> usage.deviceBytes();
    };
  }
}
