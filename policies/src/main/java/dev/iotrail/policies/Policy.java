package dev.iotrail.policies;

/**
 * Decides which blocks a cache of fixed capacity keeps. One thread uses it at a time.
 *
 * <p>A policy is deterministic, admits every block that it misses, never holds more blocks than its
 * capacity, and bounds its history by a multiple of the capacity plus a fixed amount.
 */
public interface Policy {
  /** Returns whether the block was resident. Afterwards it is. */
  boolean reference(Reference reference);

  boolean contains(int block);

  /**
   * Drops the block, whose contents are gone, and its history. The listener hears of it as of any
   * other eviction and forgetting. An unknown block is ignored.
   */
  void invalidate(int block);

  /** Admits a block that is not resident and that nobody has asked for yet. */
  default void prefetch(Reference reference) {
    reference(reference);
  }

  /**
   * Replaces {@link #reference} for the first real use of a prefetched block that is still
   * resident. Together with its prefetch, it counts as the block's first reference.
   */
  default void usePrefetched(Reference reference) {}
}
