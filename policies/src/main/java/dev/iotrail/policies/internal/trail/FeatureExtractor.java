package dev.iotrail.policies.internal.trail;

/** Turns what is known of a block into its {@link Features}. */
final class FeatureExtractor {
  static final int ROUGH_COUNTS = 4;

  private static final int COUNTS = 16;
  private static final int CONTEXT_BITS = 10;

  private static final int BY_AGE = 0;
  private static final int BY_COUNT = BY_AGE + 1;
  private static final int BY_LATENESS = BY_COUNT + 2 * COUNTS;
  private static final int BY_WARMTH = BY_LATENESS + 2 * ROUGH_COUNTS;
  private static final int BY_FILE = BY_WARMTH + LastReference.WARMTHS * ROUGH_COUNTS;
  private static final int BY_REGION = BY_FILE + LastReference.FILES;
  private static final int BY_CONTEXT = BY_REGION + LastReference.REGIONS;
  private static final int BY_CONTEXT_AND_GAP = BY_CONTEXT + (1 << CONTEXT_BITS);

  /** Look-ups have this many rows, and runs as many again, since their evidence differs in kind. */
  static final int ROWS = BY_CONTEXT_AND_GAP + (1 << CONTEXT_BITS);

  /** In octaves: the next use is expected this much later than the usual gap. */
  private static final float GAP_MARGIN = 0.77f;

  private final AgeBands bands;
  private final PriorRate prior;
  private final Features features = new Features();

  FeatureExtractor(AgeBands bands, PriorRate prior) {
    this.bands = bands;
    this.prior = prior;
  }

  /** Each feature's first row, in the order of {@link Features}, and then the end. */
  static int[] bounds() {
    return new int[] {
      BY_AGE,
      BY_COUNT,
      BY_LATENESS,
      BY_WARMTH,
      BY_FILE,
      BY_REGION,
      BY_CONTEXT,
      BY_CONTEXT_AND_GAP,
      ROWS
    };
  }

  static int byAge(int run) {
    return RateModel.row(run, BY_AGE);
  }

  /**
   * The weight for the band in which a block is due. It lies between two rows, so that blocks with
   * any gap share the weights for being so many bands early or late.
   */
  static int whenDue(int run, int roughCount) {
    return RateModel.row(run, BY_LATENESS + 2 * roughCount) + AgeBands.COUNT;
  }

  /** The next call overwrites the result. */
  Features describe(long past, long visit) {
    int run = LastReference.runBit(visit);
    int echoes = LastReference.echoes(visit);
    int context = LastReference.context(visit);
    int countOctaves = FixedLog2.of(UseHistory.count(past));
    int count = FixedLog2.bin(2 * countOctaves + FixedLog2.ONE / 2, COUNTS);
    int roughCount = Math.min(ROUGH_COUNTS - 1, (count + 1) >> 1);
    boolean reused = UseHistory.gap(past) != 0;
    int due = reused ? bands.ofOctaves(UseHistory.gap(past) + FixedLog2.fixed(GAP_MARGIN)) : 0;

    features.run = run;
    features.guess = prior.guess(run, countOctaves, LastReference.warmth(visit));
    features.byAge = byAge(run);
    features.byCount = RateModel.row(run, BY_COUNT + 2 * count + Math.min(1, echoes));
    features.byLateness = whenDue(run, reused ? Math.max(1, roughCount) : 0) - due;
    features.byWarmth =
        RateModel.row(run, BY_WARMTH + LastReference.warmth(visit) * ROUGH_COUNTS + roughCount);
    features.byFile = RateModel.row(run, BY_FILE + LastReference.file(visit));
    features.byRegion = RateModel.row(run, BY_REGION + LastReference.region(visit));
    features.byContext = RateModel.row(run, BY_CONTEXT + hash(context, echoes));
    features.byContextAndGap =
        RateModel.row(run, BY_CONTEXT_AND_GAP + hash(context, reused ? 1 + due : 0));
    return features;
  }

  private static int hash(int context, int detail) {
    return ((context * 7 + detail) * 0x9E3779B9) >>> (Integer.SIZE - CONTEXT_BITS);
  }
}
