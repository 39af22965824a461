package dev.iotrail.policies.internal.trail;

import java.util.function.IntConsumer;

/**
 * Scores challengers to the model's victim. A duel follows both blocks, whichever was evicted, and
 * the one that is used first was the worse victim. Each kind of duel keeps its own score.
 */
final class Duels {
  private static final int MOST = 1 << 12;
  private static final short ENDED = -1;

  /** A lead counts only beyond so many times the spread that luck would give it. */
  private static final float LUCK = 0.64f;

  /** The draws with which every kind starts. */
  private static final float DRAWS = 1.1f;

  private final MissClock clock;

  /** A duel has two entries: the challenger's at an even index, and then the victim's. */
  private final Watchlist watchlist = new Watchlist(2 * MOST);

  private final IntConsumer settle = this::settle;
  private final short[] kinds = new short[MOST];
  private final int[] times = new int[MOST];
  private final float[] patiences = new float[MOST];

  /** By kind: the challenger's wins less its losses, and both together. */
  private final float[] leads;

  private final float[] totals;
  private final float[] scores;

  Duels(MissClock clock, int kinds) {
    this.clock = clock;
    leads = new float[kinds];
    totals = new float[kinds];
    scores = new float[kinds];
  }

  /** About -1 if the challenger is always used first, and nearly 1 if the victim always is. */
  float score(int kind) {
    return scores[kind];
  }

  /** A result that comes {@code patience} ticks later counts half: a late hit is dear. */
  void start(int kind, long challenger, long victim, float patience) {
    int duel = watchlist.add(challenger) / 2;
    watchlist.add(victim);
    kinds[duel] = (short) kind;
    patiences[duel] = patience;
    times[duel] = (int) clock.now();
  }

  void used(long place) {
    watchlist.take(place, settle);
  }

  /** Gives the challenger wins, or losses if they are negative. */
  void credit(int kind, float wins) {
    leads[kind] += wins;
    totals[kind] += Math.abs(wins);
    scores[kind] = (leads[kind] - LUCK * (float) Math.sqrt(totals[kind])) / (totals[kind] + DRAWS);
  }

  /** Keeps only this share of the results so far. */
  void fade(int kind, float share) {
    leads[kind] *= share;
    totals[kind] *= share;
  }

  private void settle(int entry) {
    int duel = entry / 2;
    if (kinds[duel] != ENDED) {
      float weight = patiences[duel] / (patiences[duel] + clock.since(times[duel]));
      credit(kinds[duel], entry % 2 == 0 ? -weight : weight);
      kinds[duel] = ENDED;
    }
  }
}
