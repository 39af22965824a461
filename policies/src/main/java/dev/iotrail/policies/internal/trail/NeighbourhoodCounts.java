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
  private static final float LIFE = 2.6f;

  /** A block's first use says less than a later one. */
  private static final float FIRST_USE = 0.027f;

  private static final int COLDEST = -5 * FixedLog2.ONE;

  /** A bit for each block seen, the hash above the time of the last use, and the count's bits. */
  private static final int SEEN = 0;

  private static final int TAG_AND_TIME = 1;
  private static final int COUNT = 2;
  private static final int FIELDS = 3;

  private final MissClock clock;
  private final float life;

  /** By a hash of the stretch, which displaces any other. An entry's fields lie side by side. */
  private final long[] fields;

  private final int entries;

  NeighbourhoodCounts(int capacity, MissClock clock) {
    this.clock = clock;
    life = LIFE * capacity;
    entries = FIXED + capacity / BLOCKS_AN_ENTRY;
    fields = new long[entries * FIELDS];
  }

  /**
   * Counts a use, and returns the uses for each block seen nearby as a {@link
   * LastReference#warmth}.
   */
  int use(Reference reference, boolean first) {
    long hash = Hashes.of(reference.file(), reference.position() >> SHIFT);
    int at = Hashes.below(hash, entries) * FIELDS;
    boolean known = (int) (fields[at + TAG_AND_TIME] >> 32) == (int) hash;
    long seen = (known ? fields[at + SEEN] : 0) | 1L << reference.position();
    float count = known ? Float.intBitsToFloat((int) fields[at + COUNT]) : 0;
    int age = clock.since((int) fields[at + TAG_AND_TIME]);
    count = count * life / (life + age) + (first ? FIRST_USE : 1);
    fields[at + SEEN] = seen;
    fields[at + TAG_AND_TIME] = hash << 32 | (clock.now() & Integer.MAX_VALUE);
    fields[at + COUNT] = Float.floatToRawIntBits(count);
    int octaves = FixedLog2.of(count) - FixedLog2.of(Long.bitCount(seen));
    return FixedLog2.bin(2 * (octaves - COLDEST), LastReference.WARMTHS);
  }
}
