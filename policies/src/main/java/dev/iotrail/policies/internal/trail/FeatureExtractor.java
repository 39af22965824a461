package dev.iotrail.policies.internal.trail;

/** Turns what is known of a cached block into its {@link Features}. */
final class FeatureExtractor {
  private static final int AGES = 16;
  private static final int COUNTS = 16;
  private static final int ROUGH_COUNTS = 4;
  private static final int LATENESSES = 24;
  private static final int EARLIEST = -6 * FixedLog2.ONE;
  private static final int CONTEXT_BITS = 12;

  private static final int BY_COUNT = 0;
  private static final int BY_LATENESS = BY_COUNT + COUNTS * AGES * 2;
  private static final int BY_WARMTH = BY_LATENESS + (LATENESSES + 1) * 2;
  private static final int BY_FILE = BY_WARMTH + LastReference.WARMTHS * ROUGH_COUNTS;
  private static final int BY_CONTEXT_AND_AGE = BY_FILE + LastReference.FILES * ROUGH_COUNTS;
  private static final int BY_CONTEXT_AND_MANNER = BY_CONTEXT_AND_AGE + (1 << CONTEXT_BITS);
  static final int CELLS = BY_CONTEXT_AND_MANNER + (1 << CONTEXT_BITS);

  /** In capacities: how long a probation lasts. */
  private static final float PROBATION = 0.093f;

  private final MissClock clock;
  private final UseHistory pasts;
  private final PriorRate guess;
  private final int probation;
  private final Features features = new Features();

  FeatureExtractor(int capacity, MissClock clock, UseHistory pasts) {
    this.clock = clock;
    this.pasts = pasts;
    guess = new PriorRate(capacity, clock, pasts);
    probation = 2 + (int) (PROBATION * capacity);
  }

  /** Each feature's first cell, in the order of {@link Features}, and then the end. */
  static int[] bounds() {
    return new int[] {
      BY_COUNT, BY_LATENESS, BY_WARMTH, BY_FILE, BY_CONTEXT_AND_AGE, BY_CONTEXT_AND_MANNER, CELLS
    };
  }

  /** The next call overwrites the result. */
  Features describe(long past, int visit) {
    int age = clock.since(UseHistory.time(past));
    int ageOctaves = FixedLog2.of(age + 1f);
    int countOctaves = FixedLog2.of(UseHistory.count(past));
    features.guess = guess.of(past, visit, age, ageOctaves, countOctaves);
    features.inRun = LastReference.inRun(visit);
    features.onProbation = LastReference.onProbation(visit) && age < probation;

    int ageAndEcho =
        2 * FixedLog2.bin(ageOctaves >> 1, AGES) + Math.min(1, LastReference.echoes(visit));
    int count = FixedLog2.bin(2 * countOctaves + FixedLog2.ONE / 2, COUNTS);
    int roughCount = Math.min(ROUGH_COUNTS - 1, (count + 1) >> 1);
    int manner = 2 * LastReference.manner(visit) + (pasts.isEcho(age) ? 1 : 0);
    features.byCount = BY_COUNT + count * AGES * 2 + ageAndEcho;
    features.byLateness =
        BY_LATENESS + 2 * lateness(past, ageOctaves) + LastReference.runBit(visit);
    features.byWarmth = BY_WARMTH + LastReference.warmth(visit) * ROUGH_COUNTS + roughCount;
    features.byFile = BY_FILE + LastReference.file(visit) * ROUGH_COUNTS + roughCount;
    features.byContextAndAge = BY_CONTEXT_AND_AGE + hash(LastReference.context(visit), ageAndEcho);
    features.byContextAndManner =
        BY_CONTEXT_AND_MANNER + hash(LastReference.context(visit), manner);
    return features;
  }

  /** The age against the usual gap, in half octaves. A block used once has a bin of its own. */
  private static int lateness(long past, int ageOctaves) {
    int gap = UseHistory.gap(past);
    return gap == 0 ? LATENESSES : FixedLog2.bin(2 * (ageOctaves - gap - EARLIEST), LATENESSES);
  }

  private static int hash(int context, int detail) {
    return ((context * 2 * AGES + detail) * 0x9E3779B9) >>> (Integer.SIZE - CONTEXT_BITS);
  }
}
