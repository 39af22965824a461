package dev.iotrail.policies.internal.classic;

import java.util.Arrays;

/** TinyLFU's count-min sketch: four counters a key, each up to 15, all halved now and then. */
final class FrequencySketch {
  private static final int ROWS = 4;
  private static final int HIGHEST = 15;
  private static final int COUNTERS_A_WORD = 16;
  private static final int MOST_WORDS = 1 << 26;
  private static final long LOWEST_BITS = 0x1111_1111_1111_1111L;
  private static final long LOW_THREE_BITS = 0x7777_7777_7777_7777L;

  private final long sampleSize;
  private long[] words = new long[16];
  private long additions;

  FrequencySketch(long sampleSize) {
    this.sampleSize = sampleSize;
  }

  /** Keeps a word for each block. Both halves start as the old table, so no count is lost. */
  void ensureRoomFor(int blocks) {
    int length = words.length;
    if (blocks > length && length < MOST_WORDS) {
      words = Arrays.copyOf(words, 2 * length);
      System.arraycopy(words, 0, words, length, length);
    }
  }

  int frequency(long hash) {
    int least = HIGHEST;
    for (int row = 0; row < ROWS; row++) {
      least = Math.min(least, count(counter(hash, row)));
    }
    return least;
  }

  void increment(long hash) {
    boolean added = false;
    for (int row = 0; row < ROWS; row++) {
      int counter = counter(hash, row);
      if (count(counter) < HIGHEST) {
        words[counter / COUNTERS_A_WORD] += 1L << shift(counter);
        added = true;
      }
    }
    if (added && ++additions >= sampleSize) {
      halve();
    }
  }

  /** Halving rounds odd counters down, and the sample shrinks by what that loses too. */
  private void halve() {
    long odd = 0;
    for (int i = 0; i < words.length; i++) {
      odd += Long.bitCount(words[i] & LOWEST_BITS);
      words[i] = (words[i] >>> 1) & LOW_THREE_BITS;
    }
    additions = Math.max(0, additions - odd / ROWS) / 2;
  }

  private int counter(long hash, int row) {
    int step = (int) (hash >>> 32) | 1;
    return ((int) hash + row * step) & (words.length * COUNTERS_A_WORD - 1);
  }

  private int count(int counter) {
    return (int) (words[counter / COUNTERS_A_WORD] >>> shift(counter)) & HIGHEST;
  }

  private static int shift(int counter) {
    return counter % COUNTERS_A_WORD * 4;
  }
}
