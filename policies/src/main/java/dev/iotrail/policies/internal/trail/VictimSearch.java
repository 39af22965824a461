package dev.iotrail.policies.internal.trail;

/**
 * Finds the resident with the lowest rank. Ranks change with age and with learning, so each miss
 * ranks a few blocks afresh, and a victim is always one whose rank is fresh.
 */
final class VictimSearch {
  private static final int NONE = ResidentSlots.NONE;
  private static final int LAG_STEP = 8;
  private static final int RECENT_HITS = 1024;

  private final ResidentSlots residents;
  private final RecentMisses arrivals;
  private final Ranker ranker;
  private final RankLists ranking;

  /** A stack of slots that loses its oldest. */
  private final int[] hits = new int[RECENT_HITS];

  private int hitsTop;
  private int hitsWaiting;
  private int hand;
  private boolean handsTurn;

  /** Of the blocks ranked since the last miss. */
  private int poorest = NONE;

  private int poorestRank = RankLists.RANKS;

  VictimSearch(int capacity, ResidentSlots residents, RecentMisses arrivals, Ranker ranker) {
    this.residents = residents;
    this.arrivals = arrivals;
    this.ranker = ranker;
    ranking = new RankLists(capacity);
  }

  /** A hit can leave a block worthless, as when it is the last read of a temporary file. */
  void hit(int slot, boolean changed) {
    dropIfPoorest(slot);
    if (changed) {
      hits[hitsTop++ & (RECENT_HITS - 1)] = slot;
      hitsWaiting = Math.min(RECENT_HITS, hitsWaiting + 1);
    }
  }

  void left(int slot) {
    dropIfPoorest(slot);
    ranking.remove(slot);
  }

  /** Ranks one recent hit, each arrival a few times as it ages, and every block in turn. */
  void refresh() {
    if (residents.extent() == 0) {
      return;
    }
    dropIfPoorest(poorest);
    handsTurn = !handsTurn;
    if (handsTurn) {
      rankNext();
    }
    if (hitsWaiting > 0) {
      hitsWaiting--;
      rank(hits[--hitsTop & (RECENT_HITS - 1)]);
    }
    for (int lag = LAG_STEP; lag < arrivals.reach(); lag *= LAG_STEP) {
      if (arrivals.isStillThere(lag)) {
        rank(arrivals.slot(lag));
      }
    }
    rank(arrivals.slot(1));
  }

  int find() {
    int lowest = ranking.lowest();
    if (lowest < poorestRank) {
      rank(ranking.first(lowest));
    }
    while (poorest == NONE) {
      rankNext();
    }
    return poorest;
  }

  private void rankNext() {
    hand = hand + 1 < residents.extent() ? hand + 1 : 0;
    rank(hand);
  }

  private void rank(int slot) {
    long past = residents.past(slot);
    if (past == UseHistory.NONE) {
      return;
    }
    int rank = ranker.rank(past, residents.visit(slot));
    ranking.put(slot, rank);
    if (rank <= poorestRank) {
      poorest = slot;
      poorestRank = rank;
    }
  }

  private void dropIfPoorest(int slot) {
    if (slot == poorest) {
      poorest = NONE;
      poorestRank = RankLists.RANKS;
    }
  }
}
