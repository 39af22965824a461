package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.function.IntConsumer;

/**
 * What one more block is worth to the "other" partition, in hits per reference. A ghost LRU
 * measures its hit ratio at five sizes, and the gain is the slope of {@code h(n) = 1 - c·n^-k}
 * fitted to them.
 */
final class GainCurve {
  private static final int[] PERCENTS = {10, 20, 40, 60, 100};
  private static final int POINTS = PERCENTS.length;
  private static final double FADE = 31.0 / 32;

  /** One list for each stretch between two sizes, the most recent stretch first. */
  private final BlockLists ghosts = new BlockLists();

  private final int[] sizes = new int[POINTS];
  private final double[] hits = new double[POINTS];
  private final int refitEvery;
  private final IntConsumer dropped;
  private double otherReferences;
  private double allReferences;
  private int sinceFit;

  private double exponent;
  private double scale;

  /** Until the first fit, the partition is taken to be worth keeping. */
  private double gainBelowFirstSize = 1;

  private int cachedSize = NONE;
  private double cachedGain;

  GainCurve(int capacity, IntConsumer dropped) {
    for (int i = 0; i < POINTS; i++) {
      sizes[i] = (int) Math.max(i + 1, (long) capacity * PERCENTS[i] / 100);
    }
    this.refitEvery = Math.max(64, capacity / 8);
    this.dropped = dropped;
  }

  /** Sees every reference: one of any class is a hit for the partition that holds its block. */
  void see(int block, boolean other) {
    int stretch = ghosts.listOf(block);
    if (stretch != NONE) {
      hits[stretch]++;
      ghosts.remove(block);
    }
    if (other) {
      otherReferences++;
      push(block);
    }
    if (++sinceFit == refitEvery) {
      fit();
    }
  }

  double gainAt(int size) {
    if (size <= sizes[0]) {
      return gainBelowFirstSize;
    }
    if (size != cachedSize) {
      cachedSize = size;
      cachedGain = scale * exponent * StrictMath.pow(size, -exponent - 1);
    }
    return cachedGain;
  }

  boolean contains(int block) {
    return ghosts.contains(block);
  }

  void remove(int block) {
    if (contains(block)) {
      ghosts.remove(block);
    }
  }

  private void push(int block) {
    int moving = block;
    for (int i = 0; i < POINTS; i++) {
      ghosts.addLast(i, moving);
      if (ghosts.size(i) <= sizes[i] - (i == 0 ? 0 : sizes[i - 1])) {
        return;
      }
      moving = ghosts.removeFirst(i);
    }
    dropped.accept(moving);
  }

  /** Least squares on the logarithms, where the miss ratio is a straight line. */
  private void fit() {
    allReferences += sinceFit;
    sinceFit = 0;
    double misses = otherReferences;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    gainBelowFirstSize = hits[0] / allReferences / sizes[0];
    for (int i = 0; i < POINTS; i++) {
      misses -= hits[i];
      hits[i] *= FADE;
      double x = StrictMath.log(sizes[i]);
      double y = StrictMath.log(Math.max(1, misses) / allReferences);
      sumX += x;
      sumY += y;
      sumXx += x * x;
      sumXy += x * y;
    }
    double slope = (POINTS * sumXy - sumX * sumY) / (POINTS * sumXx - sumX * sumX);
    // Rounding must not turn a flat curve into a gain.
    exponent = slope > -1e-9 ? 0 : -slope;
    scale = StrictMath.exp((sumY - slope * sumX) / POINTS);
    cachedSize = NONE;
    otherReferences *= FADE;
    allReferences *= FADE;
  }

  /** See {@link Preloading}. */
  int preload(Preloading.Upcoming upcoming) {
    return ghosts.preload(upcoming);
  }
}
