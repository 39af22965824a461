package dev.iotrail.analysis.internal.reuse;

import java.util.Arrays;

/** The block references of one context or one file. */
public final class BlockUse {
  /** Entry {@code i} counts the hits, repeats aside, that need up to 2 to the {@code i} blocks. */
  private long[] hitsByDoubling = {};

  private long references;
  private long repeats;
  private long reads;
  private long rereads;

  void addRepeat() {
    references++;
    repeats++;
  }

  void add(int depth, boolean read, boolean reread) {
    references++;
    reads += read ? 1 : 0;
    rereads += reread ? 1 : 0;
    if (depth != LruStack.ABSENT) {
      addHits(Integer.SIZE - Integer.numberOfLeadingZeros(depth - 1), 1);
    }
  }

  void addAll(BlockUse other) {
    references += other.references;
    repeats += other.repeats;
    reads += other.reads;
    rereads += other.rereads;
    for (int doubling = 0; doubling < other.hitsByDoubling.length; doubling++) {
      addHits(doubling, other.hitsByDoubling[doubling]);
    }
  }

  public long references() {
    return references;
  }

  /** References that are not repeats. */
  public long visits() {
    return references - repeats;
  }

  /** Reads that are not repeats. */
  public long reads() {
    return reads;
  }

  /** Of those, the reads of a block that was read before and has not changed since. */
  public long rereads() {
    return rereads;
  }

  /**
   * The least power of two at which an LRU cache has this many hits, repeats aside; {@link
   * Long#MAX_VALUE} if none has.
   */
  public long capacityFor(double hits) {
    long sum = 0;
    for (int doubling = 0; doubling < hitsByDoubling.length; doubling++) {
      sum += hitsByDoubling[doubling];
      if ((double) sum >= hits) {
        return 1L << doubling;
      }
    }
    return Long.MAX_VALUE;
  }

  /** The hits, repeats aside, in an LRU cache of this many blocks, which is a power of two. */
  public long hitsUpTo(int capacity) {
    return Arrays.stream(hitsByDoubling).limit(Integer.numberOfTrailingZeros(capacity) + 1L).sum();
  }

  private void addHits(int doubling, long hits) {
    if (doubling >= hitsByDoubling.length) {
      hitsByDoubling = Arrays.copyOf(hitsByDoubling, doubling + 1);
    }
    hitsByDoubling[doubling] += hits;
  }
}
