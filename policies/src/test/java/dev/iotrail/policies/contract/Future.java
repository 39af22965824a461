package dev.iotrail.policies.contract;

import dev.iotrail.policies.contract.Step.Block;
import dev.iotrail.policies.contract.Step.Kind;
import dev.iotrail.policies.internal.FutureReference;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What can be known of a whole trace without prefetches, worked out plainly. */
final class Future {
  private Future() {}

  static long[] nextUses(List<Step> steps) {
    long[] next = new long[steps.size()];
    Map<Block, Long> upcoming = new HashMap<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      next[i] = upcoming.getOrDefault(step.block(), FutureReference.NEVER);
      upcoming.put(step.block(), step.kind() == Kind.REFER ? i : FutureReference.NEVER);
    }
    return next;
  }

  static int optimalHits(List<Step> steps, int capacity) {
    long[] next = nextUses(steps);
    Map<Block, Long> cache = new HashMap<>();
    int hits = 0;
    for (int i = 0; i < steps.size(); i++) {
      Block block = steps.get(i).block();
      if (steps.get(i).kind() == Kind.INVALIDATE) {
        cache.remove(block);
        continue;
      }
      if (cache.containsKey(block)) {
        hits++;
      } else if (cache.size() == capacity) {
        cache.remove(Collections.max(cache.entrySet(), Map.Entry.comparingByValue()).getKey());
      }
      cache.put(block, next[i]);
    }
    return hits;
  }
}
