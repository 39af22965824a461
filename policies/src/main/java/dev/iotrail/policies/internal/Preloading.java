package dev.iotrail.policies.internal;

/**
 * A policy that gains from seeing references a little before they are made. On a large trace most
 * of its time is spent waiting for memory, one load after another. The loads of many references
 * that are made in one tight loop wait together.
 */
public interface Preloading {
  /** The next references, at most {@link #MOST} of them. */
  interface Upcoming {
    /** Their memory must stay in the processor's caches until they are made. */
    int MOST = 128;

    int count();

    int block(int index);

    int file(int index);

    long position(int index);
  }

  /**
   * Reads the memory that these references are likely to need, and changes no decision.
   *
   * @return any sum of what was read; unless the caller keeps it, the JIT drops the loads
   */
  int preload(Upcoming upcoming);
}
