package dev.iotrail.policies.internal.trail;

import static dev.iotrail.policies.internal.trail.Ages.BINS;
import static dev.iotrail.policies.internal.trail.Ages.FRACTION_BITS;

import java.util.Arrays;

/** The blocks that one context left with one kind of past, and what each is worth at each age. */
final class Group {
  static final long NEVER = -1;

  final Hazard own = new Hazard();
  final Hazard ofKind;
  final Hazard ofContext;
  final boolean inRun;

  /** Expected hits for each unit of further stay, at the start of each bin. */
  final float[] worth = new float[BINS + 1];

  long appraisedAt = NEVER;

  /** Since the last {@link #drain}: the change in the number of blocks last seen at each step. */
  private final int[] moved = new int[2 * BINS + 1];

  private final int[] used = new int[BINS];
  private int news;
  private long olderNews;

  Group(Hazard ofKind, Hazard ofContext, boolean inRun) {
    this.inRun = inRun;
    this.ofKind = ofKind;
    this.ofContext = ofContext;
  }

  /** A block has stayed unused from one step to a later one. */
  void waited(int from, int to) {
    moved[from]--;
    moved[to]++;
    news++;
  }

  /** A block last seen at a step was used in a bin. */
  void used(int from, int bin) {
    waited(from, 2 * bin + 2);
    used[bin]++;
  }

  /** Whether there have been more reports than this, or enough to change a young group's mind. */
  boolean hasNews(int reports) {
    return news > Math.min(reports, 2 + olderNews / 4);
  }

  /** Hands over, for each bin, the blocks that have passed through it and those used in it. */
  void drain(float[] newlyReached, float[] newlyUsed) {
    int beyond = 0;
    for (int bin = BINS - 1; bin >= 0; bin--) {
      beyond += moved[2 * bin + 2];
      newlyReached[bin] = Math.max(0, beyond + moved[2 * bin + 1] / 2f);
      beyond += moved[2 * bin + 1];
      newlyUsed[bin] = used[bin];
    }
    Arrays.fill(moved, 0);
    Arrays.fill(used, 0);
    olderNews += news;
    news = 0;
  }

  float worthAt(int place) {
    int bin = place >> FRACTION_BITS;
    float within = (place - (bin << FRACTION_BITS)) * (1f / (1 << FRACTION_BITS));
    return worth[bin] + (worth[bin + 1] - worth[bin]) * within;
  }
}
