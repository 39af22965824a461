package dev.iotrail.analysis.internal.profile;

/**
 * Percentiles of sizes or times. There is one for every context and file, so it holds only the
 * buckets between its least and greatest value. A bucket answers with its mean: exact where one
 * value recurs, such as a buffer's size, and otherwise within an eighth.
 */
public final class Distribution {
  private static final int STEP_BITS = 3;

  private long[] counts = {};
  private double[] sums = {};
  private int firstBucket;
  private long count;

  public void add(long value) {
    long positive = Math.max(0, value);
    add(bucket(positive), 1, (double) positive);
  }

  public void addAll(Distribution other) {
    for (int i = 0; i < other.counts.length; i++) {
      add(other.firstBucket + i, other.counts[i], other.sums[i]);
    }
  }

  /** The value that this share of the values does not exceed; 0 if there are none. */
  public long percentile(double share) {
    long rank = Math.max(1, (long) Math.ceil(share * (double) count));
    for (int i = 0; i < counts.length; i++) {
      rank -= counts[i];
      if (rank <= 0) {
        return Math.round(sums[i] / (double) counts[i]);
      }
    }
    return 0;
  }

  public long median() {
    return percentile(0.5);
  }

  /** The share of the sum that is left when no value counts for more than this percentile. */
  public double shareWithoutOutliers(double percentile) {
    double most = (double) percentile(percentile);
    double all = 0;
    double kept = 0;
    for (int i = 0; i < counts.length; i++) {
      all += sums[i];
      kept += Math.min(sums[i], most * (double) counts[i]);
    }
    return all == 0 ? 1 : kept / all;
  }

  private void add(int bucket, long values, double sum) {
    if (bucket < firstBucket || bucket >= firstBucket + counts.length) {
      widenTo(bucket);
    }
    counts[bucket - firstBucket] += values;
    sums[bucket - firstBucket] += sum;
    count += values;
  }

  private void widenTo(int bucket) {
    if (counts.length == 0) {
      firstBucket = bucket;
    }
    int first = Math.min(firstBucket, bucket);
    int length = Math.max(firstBucket + counts.length, bucket + 1) - first;
    long[] widerCounts = new long[length];
    double[] widerSums = new double[length];
    System.arraycopy(counts, 0, widerCounts, firstBucket - first, counts.length);
    System.arraycopy(sums, 0, widerSums, firstBucket - first, sums.length);
    counts = widerCounts;
    sums = widerSums;
    firstBucket = first;
  }

  private static int bucket(long value) {
    int shift = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(value) - STEP_BITS);
    return (shift << STEP_BITS) + (int) (value >>> shift);
  }
}
