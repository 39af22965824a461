package dev.iotrail.policies.internal.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** UBM's allocator, searching all residents for each victim. The capacity is 10 to 512. */
final class PlainMarginalGain {
  private static final int HOLE = -1;

  private record Resident(int block, AccessPattern pattern, double period, long time) {}

  /** Oldest first. */
  private final List<Resident> residents = new ArrayList<>();

  /** Newest first. A block that leaves for another class leaves a hole. */
  private final List<Integer> ghosts;

  private final int capacity;
  private final int[] sizes;
  private final double[] hitsWithin = new double[5];
  private double others;
  private double all;
  private double c;
  private double k;
  private double smallGain = 1;
  private long now;

  PlainMarginalGain(int capacity) {
    this.capacity = capacity;
    this.sizes = IntStream.of(10, 20, 40, 60, 100).map(p -> capacity * p / 100).toArray();
    this.ghosts = new ArrayList<>(Collections.nCopies(capacity, HOLE));
  }

  List<Integer> victims(Script script, Detector detector) {
    List<Integer> victims = new ArrayList<>();
    for (Use use : script.uses()) {
      AccessPattern pattern = detector.classify(use, ++now);
      measure(use.block(), pattern);
      residents.removeIf(resident -> resident.block == use.block());
      if (residents.size() == capacity) {
        Resident victim = victim();
        residents.remove(victim);
        victims.add(victim.block);
      }
      residents.add(new Resident(use.block(), pattern, rounded(detector.period()), now));
    }
    return victims;
  }

  private Resident victim() {
    List<Resident> sequential = partition(AccessPattern.SEQUENTIAL);
    List<Resident> looping = partition(AccessPattern.LOOPING);
    List<Resident> other = partition(AccessPattern.OTHER);
    if (!sequential.isEmpty()) {
      return sequential.get(sequential.size() - 1);
    }
    if (looping.isEmpty()) {
      return other.get(0);
    }
    Resident slowest =
        Collections.max(
            looping,
            Comparator.comparingDouble(this::expectedWait)
                .thenComparing(resident -> !isDead(resident))
                .thenComparingLong(Resident::time));
    int n = other.size();
    double gain = n <= sizes[0] ? smallGain : c * k * Math.pow(n, -k - 1);
    return n > 0 && gain < 1 / expectedWait(slowest) ? other.get(0) : slowest;
  }

  private boolean isDead(Resident resident) {
    return now - resident.time > 3 * resident.period;
  }

  private double expectedWait(Resident resident) {
    return isDead(resident) ? now - resident.time : resident.period;
  }

  /** Down to 1, 1.25, 1.5 or 1.75 times a power of two. */
  private static double rounded(double period) {
    double quarter = Math.scalb(1.0, Math.getExponent(period) - 2);
    return Double.isInfinite(period) ? period : Math.floor(period / quarter) * quarter;
  }

  private List<Resident> partition(AccessPattern pattern) {
    return residents.stream().filter(resident -> resident.pattern == pattern).toList();
  }

  private void measure(int block, AccessPattern pattern) {
    int depth = ghosts.indexOf(block);
    if (depth >= 0) {
      ghosts.set(depth, HOLE);
      Arrays.setAll(hitsWithin, i -> hitsWithin[i] + (depth < sizes[i] ? 1 : 0));
    }
    if (pattern == AccessPattern.OTHER) {
      others++;
      ghosts.remove(ghosts.contains(HOLE) ? ghosts.indexOf(HOLE) : capacity - 1);
      ghosts.add(0, block);
    }
    all++;
    if (now % 64 == 0) {
      fit();
      others *= 31.0 / 32;
      all *= 31.0 / 32;
      Arrays.setAll(hitsWithin, i -> hitsWithin[i] * 31 / 32);
    }
  }

  private void fit() {
    double[] x = Arrays.stream(sizes).mapToDouble(Math::log).toArray();
    double[] y =
        Arrays.stream(hitsWithin).map(h -> Math.log(Math.max(1, others - h) / all)).toArray();
    double meanX = Arrays.stream(x).sum() / 5;
    double meanY = Arrays.stream(y).sum() / 5;
    double covariance =
        IntStream.range(0, 5).mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY)).sum();
    k = -covariance / Arrays.stream(x).map(v -> (v - meanX) * (v - meanX)).sum();
    c = Math.exp(meanY + k * meanX);
    k = k < 1e-9 ? 0 : k;
    smallGain = hitsWithin[0] / all / sizes[0];
  }
}
