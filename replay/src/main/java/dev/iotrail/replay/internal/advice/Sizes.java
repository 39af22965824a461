package dev.iotrail.replay.internal.advice;

import dev.iotrail.replay.internal.reuse.Reuse;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.List;
import java.util.TreeSet;

/** Chooses the capacities worth simulating: round numbers, where LRU's curve still moves. */
final class Sizes {
  /** Beyond this many references, fewer sizes keep the report quick. */
  private static final long LONG_TRACE = 2_000_000;

  private static final double[] MANY = {1, 0.75, 0.5, 0.375, 0.25, 0.18, 0.125, 0.06, 0.03, 0.01};
  private static final double[] FEW = {1, 0.5, 0.2, 0.05};
  private static final int SIGNIFICANT_BITS = 3;

  private Sizes() {}

  /** In blocks, rising. */
  static List<Long> of(BlockStream stream, Reuse reuse, boolean cacheHelps) {
    long full = cacheHelps ? reuse.reads().capacityFor(0.999) : stream.distinctBlocks();
    TreeSet<Long> sizes = new TreeSet<>();
    reuse.knees().forEach((int knee) -> sizes.add(roundUp(knee)));
    for (double share : stream.references() > LONG_TRACE || !cacheHelps ? FEW : MANY) {
      long size = roundUp((long) Math.ceil(share * (double) full));
      if (share == 1 || sizes.subSet(size * 7 / 8, true, size * 9 / 8, true).isEmpty()) {
        sizes.add(size);
      }
    }
    return List.copyOf(sizes);
  }

  /** To 1, 1.25, 1.5 or 1.75 times a power of two. */
  static long roundUp(long blocks) {
    long step = Math.max(1, Long.highestOneBit(blocks) >> (SIGNIFICANT_BITS - 1));
    return Math.max(1, (blocks + step - 1) / step * step);
  }
}
