package dev.iotrail.agent.internal.record;

import dev.iotrail.trace.internal.RunFacts;
import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries the counts of a running cache, or of steering, into whatever trace is being written. */
public final class CacheTotals {
  private static volatile @Nullable Supplier<Map<String, Long>> totals;

  private CacheTotals() {}

  /** The totals have the names of the stats file. Null withdraws them. */
  public static void offer(@Nullable Supplier<Map<String, Long>> current) {
    totals = current;
  }

  public static void writeTo(RunNotes notes) throws IOException {
    Supplier<Map<String, Long>> current = totals;
    if (current != null) {
      for (Map.Entry<String, Long> total : current.get().entrySet()) {
        notes.property(RunFacts.CACHE_PREFIX + total.getKey(), total.getValue().toString());
      }
    }
  }
}
