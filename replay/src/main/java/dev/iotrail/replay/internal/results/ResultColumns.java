package dev.iotrail.replay.internal.results;

import dev.iotrail.replay.internal.engine.Result;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The columns of {@code replay --format csv}, which are also the fields of its JSON. */
public final class ResultColumns {
  private static final List<String> NAMES =
      List.of(
          "trace",
          "policy",
          "capacity_blocks",
          "references",
          "hits",
          "misses",
          "hit_ratio",
          "repeats",
          "read_ahead",
          "device_reads",
          "prefetched",
          "prefetched_unused",
          "io_seconds",
          "total_seconds");
  private static final int UNTIMED = NAMES.indexOf("read_ahead");

  private ResultColumns() {}

  /** The last six columns are there only when a device was {@code timed}. */
  public static List<String> names(boolean timed) {
    return timed ? NAMES : NAMES.subList(0, UNTIMED);
  }

  /** Strings, longs and decimals, in the order of {@link #names}. */
  public static List<Object> values(Result result, boolean timed) {
    List<Object> values =
        List.of(
            result.trace(),
            result.policy(),
            result.capacity(),
            result.references(),
            result.hits(),
            result.misses(),
            decimal(result.hitRatio(), 6),
            result.repeats(),
            result.readAhead(),
            result.deviceReads(),
            result.prefetched(),
            result.prefetchedUnused(),
            decimal(result.ioSeconds(), 9),
            decimal(result.totalSeconds(), 9));
    return timed ? values : values.subList(0, UNTIMED);
  }

  private static BigDecimal decimal(double value, int places) {
    return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN);
  }
}
