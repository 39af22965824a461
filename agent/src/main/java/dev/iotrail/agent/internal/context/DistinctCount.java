package dev.iotrail.agent.internal.context;

/**
 * Estimates the number of distinct hashes in a fixed 512 KiB, by linear counting (Whang, Vander-
 * Zanden and Taylor, 1990). The error is well under 1% up to ten million.
 */
public final class DistinctCount {
  private static final int BITS = 1 << 22;

  private final long[] words = new long[BITS / Long.SIZE];
  private int set;
  private double estimate;

  /** Adds a hash and returns the estimate, which never falls. */
  public long add(long hash) {
    int bit = (int) hash & (BITS - 1);
    if ((words[bit >>> 6] & (1L << bit)) == 0) {
      words[bit >>> 6] |= 1L << bit;
      // It stands also for the new hashes that fell on a bit that was set already.
      estimate += (double) BITS / (BITS - set++);
    }
    return Math.round(estimate);
  }
}
