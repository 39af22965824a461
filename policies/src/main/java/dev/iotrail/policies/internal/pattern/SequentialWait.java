package dev.iotrail.policies.internal.pattern;

/**
 * How long sequential blocks wait when they are used again after all, as a temporary file's are.
 * Once many have been, the newest is no longer the safest victim: blocks that have been idle for
 * much longer than that are.
 */
final class SequentialWait {
  private final int capacity;
  private int samples;
  private double mean;
  private long latest;

  SequentialWait(int capacity) {
    this.capacity = capacity;
  }

  /** The mean spans about a cacheful of blocks. */
  void add(long references, long now) {
    latest = now;
    samples += samples < capacity ? 1 : 0;
    mean += ((double) references - mean) / samples;
  }

  /** A few blocks, such as the headers of files, say nothing of the rest. */
  boolean known() {
    return samples > capacity / 4;
  }

  /** Whether any has been used again lately. If not, those that arrive now are a plain scan. */
  boolean continues(long now, int times) {
    return latest >= before(now, times);
  }

  /**
   * Whether they are coming back right now, and soon enough for an LRU cache whose oldest block was
   * used at this time. Then LRU's victim is a better one than the newest sequential block.
   */
  boolean suitsLru(long now, long lruVictimTime) {
    return now - latest <= mean / 4 && lruVictimTime + 1 < before(now, 1);
  }

  /** The time before which a block was last used, if it has waited so many times the mean. */
  long before(long now, int times) {
    return now - (long) (times * mean);
  }
}
