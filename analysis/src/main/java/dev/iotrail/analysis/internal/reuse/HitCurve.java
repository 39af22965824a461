package dev.iotrail.analysis.internal.reuse;

import dev.iotrail.replay.internal.engine.LruStack;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** How many of some references hit in an LRU cache, exactly, at every capacity. */
public final class HitCurve {
  private final long[] hitsByCapacity;
  private final long references;

  private HitCurve(long[] hitsByCapacity, long references) {
    this.hitsByCapacity = hitsByCapacity;
    this.references = references;
  }

  public long references() {
    return references;
  }

  public long hits(long capacity) {
    return hitsByCapacity[(int) Math.min(capacity, fullCapacity())];
  }

  public long misses(long capacity) {
    return references - hits(capacity);
  }

  public double hitRatio(long capacity) {
    return (double) hits(capacity) / (double) Math.max(1, references);
  }

  /** The capacity beyond which nothing is gained. */
  public int fullCapacity() {
    return hitsByCapacity.length - 1;
  }

  public long mostHits() {
    return hits(fullCapacity());
  }

  /** The misses of an unlimited cache. */
  public long firstMisses() {
    return references - mostHits();
  }

  /** The least capacity that has this share of {@link #mostHits}. */
  public int capacityFor(double share) {
    int capacity = Math.min(1, fullCapacity());
    while ((double) hitsByCapacity[capacity] < share * (double) mostHits()) {
      capacity++;
    }
    return capacity;
  }

  /**
   * Capacities that trace the curve: between two neighbours, it moves by no more than {@code 1 /
   * steps} of its height.
   */
  public IntList outline(int steps) {
    IntList capacities = IntArrayList.of(1);
    long tolerance = (mostHits() - hits(1)) / steps;
    int last = 1;
    for (int capacity = 2; capacity <= fullCapacity(); capacity++) {
      if (hits(capacity) - hits(last) > tolerance || capacity == fullCapacity()) {
        if (capacity - 1 > last) {
          capacities.add(capacity - 1);
        }
        capacities.add(capacity);
        last = capacity;
      }
    }
    return capacities;
  }

  /** Collects the depths that an {@link LruStack} gives. */
  static final class Builder {
    private long[] counts = new long[1];
    private int deepest;
    private long references;

    void add(int depth) {
      references++;
      if (depth != LruStack.ABSENT) {
        if (depth >= counts.length) {
          counts = Arrays.copyOf(counts, depth + 1 + depth / 4);
        }
        counts[depth]++;
        deepest = Math.max(deepest, depth);
      }
    }

    HitCurve build() {
      long[] hits = Arrays.copyOf(counts, deepest + 1);
      for (int capacity = 1; capacity < hits.length; capacity++) {
        hits[capacity] += hits[capacity - 1];
      }
      return new HitCurve(hits, references);
    }
  }
}
