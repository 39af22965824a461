package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Result;
import java.util.Comparator;
import java.util.List;

/** Picks the cache to recommend from those that were simulated. */
final class CacheChoice {
  /** Memory is worth having while it gains at least this share of its average gain. */
  private static final double PRICE_OF_MEMORY = 0.25;

  /** A policy later in the list must gain this much more, of all that can be gained. */
  private static final double CLEAR_LEAD = 0.005;

  private CacheChoice() {}

  /** Takes at least one result, with the plainest policies first. */
  static Result among(List<Result> results, Reuse reuse) {
    double gainable = (double) Math.max(1, reuse.all().mostHits() - reuse.all().hits(1));
    gainable = Math.min(gainable, (double) Math.max(1, reuse.reads().mostHits()));
    double hitsPerBlock = PRICE_OF_MEMORY * gainable / Math.max(1, reuse.reads().capacityFor(0.99));
    Result best =
        results.stream()
            .max(
                Comparator.comparingDouble(
                    result -> (double) result.hits() - hitsPerBlock * (double) result.capacity()))
            .orElseThrow();
    double enough = (double) best.hits() - CLEAR_LEAD * gainable;
    return results.stream()
        .filter(result -> result.capacity() == best.capacity() && (double) result.hits() >= enough)
        .findFirst()
        .orElseThrow();
  }
}
