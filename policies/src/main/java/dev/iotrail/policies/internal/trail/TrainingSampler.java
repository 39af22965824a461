package dev.iotrail.policies.internal.trail;

import java.util.Arrays;

/**
 * Follows a sample of blocks, evicted or not, to their next use, and teaches the model. A sample
 * that is still waiting reports at a few checkpoints, so bad news arrives about as soon as good.
 */
final class TrainingSampler {
  private static final int FIXED = 1 << 13;
  private static final int BLOCKS_A_SAMPLE = 8;
  private static final int MOST = 1 << 22;
  private static final int ENDED = Integer.MAX_VALUE;

  /** The checkpoints, in capacities. All but the early one end a horizon. */
  static final float SHORT = 0.063f;

  private static final float EARLY = 0.82f;
  private static final float MEDIUM = 2.5f;
  private static final float LONG = 24;

  /** Every miss brings a sample at first, and after so many a falling share, down to the least. */
  private static final float EAGER_MISSES = 8000;

  private static final float LEAST_SHARE = 0.125f;

  /**
   * Samples that wait through the same long stretch of time share its luck, so each counts for
   * little. A run comes back as a whole or not at all: a cacheful of it counts as a few samples.
   */
  private static final float LONG_WEIGHT = 0.071f;

  private static final float SAMPLES_A_CACHEFUL_OF_RUN = 3.3f;

  private final MissClock clock;
  private final RateModel model;
  private final Features recalled = new Features();
  private final int shortHorizon;
  private final int early;
  private final int mediumHorizon;
  private final int longHorizon;
  private final int[] checkpoints;
  private final float runWeight;
  private final float leastShare;

  /** Samples are numbered from 1, and kept in a ring. */
  private final int mask;

  private final long[] places;
  private final char[] cells;
  private final int[] guesses;
  private final boolean[] inRun;
  private final float[] longWeights;
  private final int[] times;

  /** The age at the last report, or {@link #ENDED}. */
  private final int[] reported;

  /** By a hash of the place: the newest sample, which names an older one, and so on. */
  private final long[] chains;

  private final long[] older;

  /** By checkpoint: the first sample that has not passed it. */
  private final long[] due;

  private long next = 1;
  private float share = 1;
  private float credit;

  TrainingSampler(int capacity, MissClock clock, RateModel model) {
    this.clock = clock;
    this.model = model;
    shortHorizon = ticks(SHORT, capacity);
    early = ticks(EARLY, capacity);
    mediumHorizon = ticks(MEDIUM, capacity);
    longHorizon = ticks(LONG, capacity);
    checkpoints = new int[] {shortHorizon, early, mediumHorizon, longHorizon};
    due = new long[checkpoints.length];
    Arrays.fill(due, next);
    runWeight = SAMPLES_A_CACHEFUL_OF_RUN / capacity;
    int samples = Integer.highestOneBit(Math.min(MOST, FIXED + capacity / BLOCKS_A_SAMPLE));
    leastShare = Math.min(LEAST_SHARE, 2f * samples / longHorizon);
    mask = samples - 1;
    places = new long[samples];
    cells = new char[samples * Features.COUNT];
    guesses = new int[samples];
    inRun = new boolean[samples];
    longWeights = new float[samples];
    times = new int[samples];
    reported = new int[samples];
    older = new long[samples];
    chains = new long[samples];
  }

  /** Asked once for each miss. */
  boolean wantsSample() {
    credit += share;
    return credit >= 1;
  }

  void watch(long place, Features features) {
    passCheckpoints();
    int at = (int) next & mask;
    places[at] = place;
    features.saveCells(cells, at * Features.COUNT);
    guesses[at] = features.guess;
    inRun[at] = features.inRun;
    longWeights[at] = Math.min(1, (features.inRun ? runWeight : LONG_WEIGHT) / share);
    times[at] = (int) clock.now();
    reported[at] = 0;
    older[at] = chains[(int) place & mask];
    chains[(int) place & mask] = next++;
    credit = Math.min(1, credit - 1);
    share = Math.max(leastShare, Math.min(1, EAGER_MISSES / clock.misses()));
  }

  /** Ends every sample of the place. */
  void used(long place) {
    int chain = (int) place & mask;
    long oldest = due[due.length - 1];
    int newer = -1;
    long sample = chains[chain];
    while (sample >= oldest) {
      int at = (int) sample & mask;
      sample = older[at];
      if (places[at] != place) {
        newer = at;
        continue;
      }
      report(at, true);
      if (newer < 0) {
        chains[chain] = sample;
      } else {
        older[newer] = sample;
      }
    }
  }

  /** The oldest sample passes them all early if its room is needed. */
  private void passCheckpoints() {
    for (int checkpoint = 0; checkpoint < due.length; checkpoint++) {
      long sample = due[checkpoint];
      while (sample < next
          && (clock.since(times[(int) sample & mask]) > checkpoints[checkpoint]
              || next - sample > mask)) {
        report((int) sample++ & mask, false);
      }
      due[checkpoint] = sample;
    }
  }

  private void report(int at, boolean used) {
    int from = reported[at];
    if (from == ENDED) {
      return;
    }
    int age = clock.since(times[at]);
    reported[at] = used ? ENDED : age;
    recalled.loadCells(cells, at * Features.COUNT);
    recalled.guess = guesses[at];
    teach(RateModel.SHORT, shortHorizon, from, age, used, 1);
    teach(RateModel.MEDIUM, mediumHorizon, from, age, used, 1);
    // So short a wait says little about the long horizon, which hears of it with the next report.
    if (used || age > early) {
      int estimate = inRun[at] ? RateModel.LONG_IN_RUN : RateModel.LONG;
      teach(estimate, longHorizon, from > early ? from : 0, age, used, longWeights[at]);
    }
  }

  private void teach(int estimate, int horizon, int from, int age, boolean used, float weight) {
    if (from <= horizon) {
      boolean inTime = used && age <= horizon;
      float ticks = Math.min(age, horizon) - from + (inTime ? 0.5f : 0);
      model.learn(estimate, recalled, weight * ticks, inTime ? weight : 0);
    }
  }

  private static int ticks(float capacities, int capacity) {
    return 1 + (int) Math.min(1 << 30, capacities * capacity);
  }
}
