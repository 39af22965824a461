package dev.iotrail.policies.internal.trail;

/**
 * Hears how long blocks wait, and says what a block is worth. Its clock counts misses, since only
 * they put pressure on the cache. Groups are appraised when needed and within a budget, which keeps
 * the cost of a reference constant however many contexts there are.
 */
final class Model {
  /** Reports after which a group is appraised again: when asked about, and in any case. */
  private static final int NEWS = 512;

  private static final int PRESSING_NEWS = 4 * NEWS;

  /** The budget, in references: what an appraisal costs, and how much may be saved up. */
  private static final int APPRAISAL_COST = 64;

  private static final int SAVINGS = APPRAISAL_COST << 14;

  private final Ages ages;
  private final Groups groups;
  private final Appraiser appraiser;
  private final int shelfLife;
  private long now;
  private int budget = SAVINGS;

  Model(int capacity) {
    ages = new Ages(capacity);
    groups = new Groups(capacity);
    appraiser = new Appraiser(ages);
    shelfLife = Math.max(64, capacity);
  }

  long now() {
    return now;
  }

  void miss() {
    now++;
  }

  /** Begins the stay of a block that has just been referenced. */
  long begin(int context, int past, boolean inRun, boolean onProbation) {
    budget = Math.min(SAVINGS, budget + 1);
    int group = groups.join(context, Past.kindOf(past, inRun), now, budget > 0);
    return Stay.of(now, group, past, onProbation);
  }

  /** Ends a stay with a use. */
  void used(long stay) {
    Group group = groups.get(Stay.group(stay));
    group.used(Stay.reported(stay), ages.place(Stay.age(stay, now)) >> Ages.FRACTION_BITS);
    if (budget > 0 && group.hasNews(PRESSING_NEWS)) {
      appraise(group);
    }
  }

  /** Tells the block's group how long it has waited, and returns the stay with that noted. */
  long report(long stay) {
    int step = Ages.step(ages.place(Stay.age(stay, now)));
    if (step <= Stay.reported(stay)) {
      return stay;
    }
    Group group = groups.get(Stay.group(stay));
    group.waited(Stay.reported(stay), step);
    if (budget > 0 && group.hasNews(PRESSING_NEWS)) {
      appraise(group);
    }
    return Stay.withReported(stay, step);
  }

  float worth(long stay) {
    Group group = groups.get(Stay.group(stay));
    boolean stale = now - group.appraisedAt > Math.min(shelfLife, 16 + now / 8);
    if (group.appraisedAt == Group.NEVER || (budget > 0 && (stale || group.hasNews(NEWS)))) {
      appraise(group);
    }
    return group.worthAt(ages.place(Stay.age(stay, now)));
  }

  boolean isInRun(long stay) {
    return groups.get(Stay.group(stay)).inRun;
  }

  /** The worth of a stay that has just begun, as last appraised. */
  float worthWhenNew(long stay) {
    return groups.get(Stay.group(stay)).worth[0];
  }

  private void appraise(Group group) {
    budget -= APPRAISAL_COST;
    appraiser.appraise(group, now);
  }
}
