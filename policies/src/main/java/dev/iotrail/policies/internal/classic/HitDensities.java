package dev.iotrail.policies.internal.classic;

import java.util.Arrays;

/**
 * One of LHD's classes: the ages at which its blocks were hit or evicted, and from those the hits
 * that a block of each age can expect for each step that it stays.
 */
final class HitDensities {
  private static final float DECAY = 0.9f;

  /** Fewer events than this have faded to nothing. */
  private static final float NEGLIGIBLE = 1e-5f;

  /** By age, as far as any event has reached. */
  private float[] hits = new float[0];

  private float[] evictions = new float[0];
  private float[] densities = new float[0];

  void count(int age, boolean hit) {
    if (age >= hits.length) {
      hits = Arrays.copyOf(hits, Integer.highestOneBit(age | 1) * 2);
      evictions = Arrays.copyOf(evictions, hits.length);
    }
    (hit ? hits : evictions)[age]++;
  }

  /** As of the last {@link #update}. */
  float at(int age) {
    return age < densities.length ? densities[age] : 0;
  }

  /** Works out the densities from the oldest age down, and lets the counts fade. */
  void update() {
    if (densities.length < hits.length) {
      densities = new float[hits.length];
    }
    double laterHits = 0;
    double laterEvents = 0;
    double stepsLeft = 0;
    for (int age = hits.length - 1; age >= 0; age--) {
      laterHits += hits[age];
      laterEvents += hits[age] + evictions[age];
      stepsLeft += laterEvents;
      densities[age] = laterEvents > 0 ? (float) (laterHits / stepsLeft) : 0;
      hits[age] = faded(hits[age]);
      evictions[age] = faded(evictions[age]);
    }
  }

  private static float faded(float count) {
    return count < NEGLIGIBLE ? 0 : count * DECAY;
  }
}
