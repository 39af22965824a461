package dev.iotrail.replay.internal.engine;

import java.io.Serializable;

/**
 * What one simulation counted. The last five figures are 0 without a device.
 *
 * @param capacity in blocks
 * @param ioSeconds the estimated time spent waiting for the device
 * @param totalSeconds that, and the trace's own time outside read calls
 */
public record Result(
    String trace,
    String policy,
    long capacity,
    String readAhead,
    long references,
    long hits,
    long repeats,
    long deviceReads,
    long prefetched,
    long prefetchedUnused,
    double ioSeconds,
    double totalSeconds)
    implements Serializable {

  /**
   * The counts of some of the references. The device's figures belong to no part, so they are 0.
   */
  public Result part(long references, long hits, long repeats) {
    return new Result(trace, policy, capacity, readAhead, references, hits, repeats, 0, 0, 0, 0, 0);
  }

  public long misses() {
    return references - hits;
  }

  public double hitRatio() {
    return references == 0 ? 0 : (double) hits / (double) references;
  }
}
