package dev.iotrail.policies.internal.pattern;

import java.util.Arrays;

/**
 * AMP's measure of one context: where, in the list of blocks that the context has read, its
 * repeated blocks lie. 0 is the oldest end, as in a loop, and 1 the newest.
 *
 * <p>The list is exact up to 64 blocks. Beyond that it is a sample chosen by hash, whose rate
 * halves each time it fills, so that a reference costs a constant.
 */
final class ContextRecency {
  private static final int EXACT_BLOCKS = 64;
  private static final int MOST_BLOCKS = 128;
  private static final int SHARE_MEMORY = 256;

  private final int sparsest;
  private final double weight;
  private int[] blocks = new int[4];
  private int size;

  /** One block in 2^level is in the sample. */
  private int level;

  private long samples;
  private long repeats;
  private double mean;
  private double repeatShare;

  /** A new sample counts for 1/{@code weight} of the mean, once there are that many. */
  ContextRecency(int capacity, double weight) {
    // At its sparsest, the sample spans 64 times the capacity or more.
    this.sparsest = Math.max(9, 31 - Integer.numberOfLeadingZeros(capacity));
    this.weight = weight;
  }

  /** Takes a reference to the block with this hash, from {@code Hashes.of}. */
  void see(long place) {
    int block = (int) place;
    if (!inSample(block)) {
      return;
    }
    int index = size - 1;
    while (index >= 0 && blocks[index] != block) {
      index--;
    }
    samples++;
    repeatShare += ((index < 0 ? 0 : 1) - repeatShare) / Math.min(samples, SHARE_MEMORY);
    if (index >= 0) {
      repeats++;
      double recency = size == 1 ? 0.5 : (double) index / (size - 1);
      mean += (recency - mean) / Math.min((double) repeats, weight);
      removeAt(index);
    } else if (size == blocks.length) {
      makeRoom();
    }
    if (inSample(block)) {
      blocks[size++] = block;
    }
  }

  boolean known() {
    return repeats > 0;
  }

  double mean() {
    return mean;
  }

  /** How many references were sampled. */
  long samples() {
    return samples;
  }

  /** The share of recent references that repeated a block. */
  double repeatShare() {
    return repeatShare;
  }

  /** An estimate of how many distinct blocks the context reads; at least 1. */
  long distinctBlocks() {
    return Math.max(1, (long) size << level);
  }

  private boolean inSample(int block) {
    return Integer.numberOfTrailingZeros(block) >= level;
  }

  private void removeAt(int index) {
    size--;
    System.arraycopy(blocks, index + 1, blocks, index, size - index);
  }

  private void makeRoom() {
    if (size < Math.min(MOST_BLOCKS, (long) EXACT_BLOCKS << level)) {
      blocks = Arrays.copyOf(blocks, 2 * size);
      return;
    }
    if (level < sparsest) {
      level++;
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (inSample(blocks[i])) {
          blocks[kept++] = blocks[i];
        }
      }
      size = kept;
    }
    if (size == blocks.length) {
      removeAt(0);
    }
  }
}
