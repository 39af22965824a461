package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.context.CallSite;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The policy at one moment.
 *
 * @param totals by their names in the stats, in a fixed order
 * @param partitions resident blocks, if the policy has partitions
 */
public record CacheCounts(
    Map<String, Long> totals, Map<String, Integer> partitions, List<Context> contexts) {

  /** From 0 to 1; 0 before the first reference. */
  public double hitRatio() {
    return (double) totals.getOrDefault("hits", 0L)
        / Math.max(1, totals.getOrDefault("references", 0L));
  }

  /** A busy context, with the class of its latest reference if the policy has classes. */
  public record Context(CallSite site, long references, long hits, @Nullable String lastClass) {}
}
