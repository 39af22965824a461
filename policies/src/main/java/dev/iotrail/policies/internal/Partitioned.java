package dev.iotrail.policies.internal;

import java.util.Map;

/** A policy that divides its cache, and can tell the stats and a timeline how. */
public interface Partitioned {
  /** Resident blocks by partition. The names and their order never change. */
  Map<String, Integer> partitionSizes();

  /**
   * The size in blocks that the policy wants a partition to have, for those where it adapts one.
   */
  default Map<String, Integer> targets() {
    return Map.of();
  }
}
