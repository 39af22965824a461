package dev.iotrail.policies.internal.trail;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Follows a sample of references to their block's next use, evicted or not, and teaches the model.
 * A sample that is still waiting reports as it leaves a band of age, so bad news arrives about as
 * soon as good.
 */
final class TrainingSampler {
  private static final int FIXED = 1 << 13;
  private static final int BLOCKS_A_SAMPLE = 8;
  private static final int MOST = 1 << 22;
  private static final byte ENDED = AgeBands.COUNT;

  /** Waits are reported once for so many samples. */
  private static final int BATCH = 8;

  /** A wait without a use says little, so each sample reports one band in so many, for them all. */
  private static final int BANDS_A_REPORT = 2;

  /** The share of references that is sampled falls after so many misses, down to the least. */
  private static final float EAGER_MISSES = 4000;

  private static final float LEAST_SHARE = 0.125f;

  /** In capacities of ticks: how long the ring should last. A large cache samples less for that. */
  private static final float RING_LIFE = 9.2f;

  /** The power of a block's count by which it is sampled less, being far from eviction. */
  private static final float POPULAR = 0.2f;

  /**
   * Samples that wait through the same long stretch of time share its luck, so each counts for
   * less: this much in the middle band, and by a factor less in each later one. The pairs are for a
   * look-up and for a run.
   */
  private static final float[] WEIGHT = {0.08f, 0.059f};

  private static final float[] WEIGHT_DECAY = {0.32f, 0.28f};

  /** A run comes back as a whole or not at all, so the longer it is, the less each block says. */
  private static final float RUN_POWER = 0.66f;

  private static final float USUAL_RUN = 64;
  private static final float SHORTEST_RUN = 8;

  /** A larger cache has more samples that wait together. */
  private static final float[] CAPACITY_POWER = {0.49f, 0.26f};

  private static final float USUAL_CAPACITY = 500;

  private final MissClock clock;
  private final AgeBands bands;
  private final FeatureExtractor describer;
  private final RateModel model;
  private final Watchlist watchlist;
  private final IntConsumer reportUse = this::reportUse;
  private final float leastShare;
  private final float[][] bandWeights = new float[2][AgeBands.COUNT];

  private final long[] pasts;
  private final long[] visits;
  private final float[] weights;

  /** The first band that a sample has not reported on, or {@link #ENDED}. */
  private final byte[] unreported;

  /** By band: the number of the next sample to report on it. */
  private final long[] due = new long[AgeBands.COUNT];

  private long random = 1;
  private float share = 1;

  TrainingSampler(
      int capacity, MissClock clock, AgeBands bands, FeatureExtractor describer, RateModel model) {
    this.clock = clock;
    this.bands = bands;
    this.describer = describer;
    this.model = model;
    int samples = Integer.highestOneBit(Math.min(MOST, FIXED + capacity / BLOCKS_A_SAMPLE));
    leastShare = Math.min(LEAST_SHARE, samples / (RING_LIFE * capacity));
    watchlist = new Watchlist(samples);
    pasts = new long[samples];
    visits = new long[samples];
    weights = new float[samples];
    unreported = new byte[samples];
    Arrays.setAll(due, band -> watchlist.next() + band % BANDS_A_REPORT);
    for (int run = 0; run < 2; run++) {
      float weight = WEIGHT[run] * power(USUAL_CAPACITY / capacity, CAPACITY_POWER[run]);
      for (int band = 0; band < AgeBands.COUNT; band++) {
        bandWeights[run][band] = weight * power(WEIGHT_DECAY[run], band - AgeBands.COUNT / 2);
      }
    }
  }

  /** Asked once for each reference. The draws are alike in every run. */
  boolean wants(long past) {
    random = random * 6364136223846793005L + 1442695040888963407L;
    float draw = (int) (random >>> 40) * 0x1p-24f;
    return draw < share && draw < share * power(UseHistory.count(past), -POPULAR);
  }

  void watch(long place, long past, long visit, int runLength) {
    if (watchlist.next() % BATCH == 0) {
      reportWaits();
    }
    int at = watchlist.add(place);
    pasts[at] = past;
    visits[at] = visit;
    boolean inRun = LastReference.runBit(visit) == 1;
    weights[at] = (inRun ? power((SHORTEST_RUN + runLength) / USUAL_RUN, -RUN_POWER) : 1) / share;
    unreported[at] = 0;
    share = Math.max(leastShare, Math.min(1, EAGER_MISSES / clock.misses()));
  }

  void used(long place) {
    watchlist.take(place, reportUse);
  }

  /** A sample whose room is needed is given up. */
  private void reportWaits() {
    long next = watchlist.next();
    for (int band = 0; band < AgeBands.COUNT; band++) {
      long sample = due[band];
      for (; sample < next; sample += BANDS_A_REPORT) {
        int at = watchlist.indexOf(sample);
        if (unreported[at] <= band) {
          if (age(at) >= AgeBands.end(band)) {
            reportWait(at, describer.describe(pasts[at], visits[at]), band);
            unreported[at] = (byte) (band + 1);
          } else if (next - sample < pasts.length - BATCH) {
            break;
          }
        }
      }
      due[band] = sample;
    }
  }

  private void reportUse(int at) {
    float age = age(at);
    int last = AgeBands.of(age);
    Features features = describer.describe(pasts[at], visits[at]);
    for (int band = at % BANDS_A_REPORT; band < last; band += BANDS_A_REPORT) {
      if (unreported[at] <= band) {
        reportWait(at, features, band);
      }
    }
    if (last < AgeBands.COUNT) {
      float weight = weight(at, features, last);
      model.learn(features, last, weight * (age - AgeBands.start(last)), weight);
    }
    unreported[at] = ENDED;
  }

  private void reportWait(int at, Features features, int band) {
    int length = AgeBands.end(band) - AgeBands.start(band);
    model.learn(features, band, weight(at, features, band) * BANDS_A_REPORT * length, 0);
  }

  private float weight(int at, Features features, int band) {
    return Math.min(1, weights[at] * bandWeights[features.run][band]);
  }

  /** A use is taken to come in the middle of its tick. */
  private float age(int at) {
    return bands.units(2 * clock.since(UseHistory.time(pasts[at])) + 1) / 2;
  }

  private static float power(float base, float exponent) {
    return FixedLog2.power((int) (exponent * FixedLog2.of(base)));
  }
}
