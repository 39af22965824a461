package dev.iotrail.internal.workload;

import java.util.Random;

/** Seeded text whose words are as unevenly common as a language's. */
final class Words {
  private static final int VOCABULARY = 200_000;

  private final Random random;

  Words(long seed) {
    random = new Random(seed);
  }

  /** A number from 0 up to {@code bound}, with a chance that falls as one over its rank. */
  int rank(int bound) {
    return (int) Math.pow(bound + 1, random.nextDouble()) - 1;
  }

  String word() {
    return Long.toString((rank(VOCABULARY) * 2_654_435_761L) & 0xFFFFFFFL, Character.MAX_RADIX);
  }

  String text(int words) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i <= words; i++) {
      text.append(word()).append(i % 12 == 0 ? '\n' : ' ');
    }
    return text.toString();
  }
}
