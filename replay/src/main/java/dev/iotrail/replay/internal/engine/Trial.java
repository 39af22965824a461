package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.catalog.PolicySpec;

/** One cache to simulate. Its capacity is in blocks. */
public record Trial(PolicySpec policy, long capacity, ReadAheadChoice readAhead) {
  public Trial(PolicySpec policy, long capacity) {
    this(policy, capacity, ReadAheadChoice.NONE);
  }
}
