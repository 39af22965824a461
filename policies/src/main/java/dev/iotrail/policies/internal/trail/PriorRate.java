package dev.iotrail.policies.internal.trail;

/**
 * A block's rate of use before anything has been learnt, in octaves of uses a tick: about its count
 * over the time that counts cover, more among popular neighbours, and less once it is overdue.
 */
final class PriorRate {
  private static final float BASE = -0.76f;
  private static final float COUNT = 0.87f;
  private static final float WARMTH = 0.084f;
  private static final float AGE = 0.15f;
  private static final float SURPRISE = 0.47f;

  private static final float BASE_IN_RUN = -2.3f;
  private static final float COUNT_IN_RUN = 1.1f;
  private static final float WARMTH_IN_RUN = 0.22f;
  private static final float AGE_IN_RUN = -0.023f;
  private static final float SURPRISE_IN_RUN = 1.2f;

  /** The octaves of surprise that an overdue block is forgiven, and the most that it can lose. */
  private static final float FORGIVEN = 3.4f;

  private static final float MOST_LOST = 4.1f;

  /** In capacities: any use may come this late without surprise. */
  private static final float SLACK = 0.16f;

  private static final int FACTOR_BITS = 8;

  private final MissClock clock;
  private final int capacity;
  private final int halfCapacityOctaves;
  private final long countLife;
  private final float slack;

  /** By {@link LastReference#runBit}. */
  private final Weights[] weights = {
    new Weights(BASE, COUNT, WARMTH, AGE, SURPRISE),
    new Weights(BASE_IN_RUN, COUNT_IN_RUN, WARMTH_IN_RUN, AGE_IN_RUN, SURPRISE_IN_RUN)
  };

  PriorRate(int capacity, MissClock clock, UseHistory pasts) {
    this.capacity = capacity;
    this.clock = clock;
    halfCapacityOctaves = FixedLog2.of(capacity) - FixedLog2.ONE;
    countLife = (long) pasts.countLife();
    slack = SLACK * capacity;
  }

  int of(long past, int visit, int age, int ageOctaves, int countOctaves) {
    Weights by = weights[LastReference.runBit(visit)];
    int scaled = by.count * countOctaves - by.age * Math.max(0, ageOctaves - halfCapacityOctaves);
    int gap = UseHistory.gap(past);
    if (gap != 0 && ageOctaves > gap + FixedLog2.ONE) {
      scaled -= by.surprise * surprise(past, age);
    }
    int covered = FixedLog2.of((float) Math.min(clock.now() + capacity, countLife));
    return by.base + (scaled >> FACTOR_BITS) + by.warmth * LastReference.warmth(visit) - covered;
  }

  /**
   * How unlikely so long a wait is for a block still in use. The more gaps have been seen, the
   * surer their length, so a block of many passes is given up sooner than one of two.
   */
  private int surprise(long past, int age) {
    float gaps = UseHistory.count(past) < 2 ? 1 : UseHistory.count(past) - 1;
    float usual = FixedLog2.power(UseHistory.gap(past)) + slack;
    int octaves = (int) (gaps * FixedLog2.of(1 + age / (gaps * usual)));
    return Math.max(0, Math.min(FixedLog2.fixed(MOST_LOST), octaves - FixedLog2.fixed(FORGIVEN)));
  }

  private static final class Weights {
    final int base;
    final int count;
    final int warmth;
    final int age;
    final int surprise;

    Weights(float base, float count, float warmth, float age, float surprise) {
      this.base = FixedLog2.fixed(base);
      this.count = factor(count);
      this.warmth = FixedLog2.fixed(warmth);
      this.age = factor(age);
      this.surprise = factor(surprise);
    }

    private static int factor(float weight) {
      return (int) (weight * (1 << FACTOR_BITS));
    }
  }
}
