package dev.iotrail.policies.internal.trail;

/** Ranks a cached block by its hit density: the hits that it promises for its further stay. */
final class Ranker {
  private static final int RANKS_AN_OCTAVE = 4;

  /** In octaves of hits for each unit of {@link AgeBands}. */
  private static final float LOWEST_DENSITY = -16;

  /**
   * A cached block of a loop has done part of its wait, so one that is just arriving with a run
   * must be this many octaves better to displace it.
   */
  private static final float PROBATION_MARGIN = 0.95f;

  /** In units of {@link AgeBands}: how long a probation lasts. */
  private static final float PROBATION = 1.1f;

  /** Blocks that look alike, as in a run, share a density for so many misses or more. */
  private static final int FEWEST_MISSES = 32;

  /** A large cache changes slowly, and renews them only this often in a capacity of misses. */
  private static final int RENEWALS = 256;

  private static final int SHARED_BITS = 10;
  private static final int QUARTER_OCTAVE = FixedLog2.ONE / 4;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private final MissClock clock;
  private final AgeBands bands;
  private final FeatureExtractor describer;
  private final RateModel model;
  private final RetraceDetector retraces;
  private final int renewalShift;
  private final long[] sharedKeys = new long[1 << SHARED_BITS];
  private final int[] sharedDensities = new int[1 << SHARED_BITS];

  Ranker(
      int capacity,
      MissClock clock,
      AgeBands bands,
      FeatureExtractor describer,
      RateModel model,
      RetraceDetector retraces) {
    this.clock = clock;
    this.bands = bands;
    this.describer = describer;
    this.model = model;
    this.retraces = retraces;
    renewalShift = FixedLog2.of(Math.max(FEWEST_MISSES, capacity / RENEWALS)) / FixedLog2.ONE;
  }

  /** From 0, the first to go, to below {@link RankLists#RANKS}. */
  int rank(long past, long visit) {
    float age = bands.units(clock.since(UseHistory.time(past)));
    int density = predict(past, visit, age);
    if (LastReference.onProbation(visit) && age < PROBATION) {
      density -= FixedLog2.fixed(PROBATION_MARGIN);
    }
    density = Math.max(density, retraces.hitDensity(past, visit) + bands.unitOctaves());
    int above = density - FixedLog2.fixed(LOWEST_DENSITY);
    return FixedLog2.bin(above * RANKS_AN_OCTAVE, RankLists.RANKS);
  }

  private int predict(long past, long visit, float age) {
    long when = (clock.misses() >> renewalShift << 8) + FixedLog2.of(1 + age) / QUARTER_OCTAVE;
    long key = (visit * MIX + (when << 16 | UseHistory.countAndGap(past))) * MIX;
    int at = (int) (key >>> (Long.SIZE - SHARED_BITS));
    if (sharedKeys[at] != key) {
      sharedKeys[at] = key;
      sharedDensities[at] = model.hitDensity(describer.describe(past, visit), age);
    }
    return sharedDensities[at];
  }
}
