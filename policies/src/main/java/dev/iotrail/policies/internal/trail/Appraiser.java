package dev.iotrail.policies.internal.trail;

import static dev.iotrail.policies.internal.trail.Ages.BINS;

import java.util.Arrays;

/**
 * Works out a group's worth from its evidence. A group with little of its own leans on its context
 * and on its kind of past, taken as independent, and those lean on all blocks together.
 */
final class Appraiser {
  /** Before any block has reached a bin. It is hopeful, so that some block is kept to find out. */
  private static final float UNEXPLORED_CHANCE = 0.1f;

  private static final float UNEXPLORED_WEIGHT = 2;

  /** How many blocks of its own outweigh what a level leans on. */
  private static final float LEANING_WEIGHT = 12;

  private final Ages ages;
  private final Hazard ofAll = new Hazard();
  private final WorthCurve curve = new WorthCurve();
  private final float[] unexplored = new float[BINS];
  private final float[] reached = new float[BINS];
  private final float[] used = new float[BINS];
  private final float[] byAll = new float[BINS];
  private final float[] byKind = new float[BINS];
  private final float[] byContext = new float[BINS];
  private final float[] chance = new float[BINS];

  Appraiser(Ages ages) {
    this.ages = ages;
    Arrays.fill(unexplored, UNEXPLORED_CHANCE);
  }

  void appraise(Group group, long now) {
    group.appraisedAt = now;
    group.drain(reached, used);
    learn(ofAll, now).estimate(unexplored, UNEXPLORED_WEIGHT, byAll);
    learn(group.ofKind, now).estimate(byAll, LEANING_WEIGHT, byKind);
    learn(group.ofContext, now).estimate(byAll, LEANING_WEIGHT, byContext);
    for (int bin = 0; bin < BINS; bin++) {
      // Each of the two multiplies the odds of all blocks by its own factor.
      float yes = byKind[bin] * byContext[bin] * Math.abs(1 - byAll[bin]);
      float no = Math.abs((1 - byKind[bin]) * (1 - byContext[bin])) * byAll[bin];
      chance[bin] = yes / (yes + no + Float.MIN_NORMAL);
    }
    learn(group.own, now).estimate(chance, LEANING_WEIGHT, chance);
    curve.derive(chance, group.worth);
  }

  private Hazard learn(Hazard hazard, long now) {
    hazard.add(reached, used, ages, now);
    return hazard;
  }
}
