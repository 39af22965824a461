package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.structure.Hashes;

/**
 * Counts uses for each stretch of 64 blocks of a file. Neighbours tend to be alike, and together
 * they show how popular they are long before one of them could.
 */
final class NeighbourhoodCounts {
  private static final int SHIFT = 6;
  private static final int FIXED = 1 << 12;
  private static final int BLOCKS_AN_ENTRY = 4;

  /** In capacities: the time in which a count halves. */
  private static final float LIFE = 5;

  /** A block's first use says less than a later one. */
  private static final float FIRST_USE = 0.12f;

  private static final int COLDEST = -5 * FixedLog2.ONE;

  private final MissClock clock;
  private final float life;

  /** By a hash of the stretch, which displaces any other: a bit for each block seen. */
  private final long[] seen;

  private final int[] tags;
  private final int[] times;
  private final float[] counts;

  NeighbourhoodCounts(int capacity, MissClock clock) {
    this.clock = clock;
    life = LIFE * capacity;
    int entries = FIXED + capacity / BLOCKS_AN_ENTRY;
    seen = new long[entries];
    tags = new int[entries];
    times = new int[entries];
    counts = new float[entries];
  }

  /**
   * Counts a use, and returns the uses for each block seen nearby as a {@link
   * LastReference#warmth}.
   */
  int use(Reference reference, boolean first) {
    long hash = Hashes.of(reference.file(), reference.position() >> SHIFT);
    int at = Hashes.below(hash, tags.length);
    if (tags[at] != (int) hash) {
      tags[at] = (int) hash;
      seen[at] = 0;
      counts[at] = 0;
    }
    seen[at] |= 1L << reference.position();
    counts[at] = counts[at] * life / (life + clock.since(times[at])) + (first ? FIRST_USE : 1);
    times[at] = (int) clock.now();
    int octaves = FixedLog2.of(counts[at]) - FixedLog2.of(Long.bitCount(seen[at]));
    return FixedLog2.bin(2 * (octaves - COLDEST), LastReference.WARMTHS);
  }
}
