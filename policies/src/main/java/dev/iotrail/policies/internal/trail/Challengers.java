package dev.iotrail.policies.internal.trail;

/**
 * Sets the victims of LRU and MRU against the model's, and lets one of them go instead where it has
 * been winning its {@link Duels}. A model is never exact, and on a pure pattern those rules are.
 * Each pair of constants is for a duel between look-ups and for one that involves a run.
 */
final class Challengers {
  /** A kind of duel is a sum of these. */
  private static final int CHALLENGER_IN_RUN = 1;

  private static final int VICTIM_IN_RUN = 2;

  /** The missed block was used before, and then: more lately than the oldest block. */
  private static final int RETURNING = 4;

  private static final int OVERTAKING = 8;

  /** The older of the two lies ahead of a retracing. */
  private static final int RETRACED = 16;

  /** The oldest block has waited longer than any that came back lately. */
  private static final int OVERDUE = 32;

  private static final int NEWEST = 64;
  private static final int KINDS = 128;

  /** The score that a challenger needs. */
  private static final float[] OLDEST_NEEDS = {0.05f, 0.35f};

  private static final float[] NEWEST_NEEDS = {0.05f, 0};

  /** In duels. Those of runs come out alike, so a few tell as much as many. */
  private static final float[] MEMORY = {720, 80};

  /**
   * What each duel costs its challenger. One that is part of a long loop wins every duel that ends
   * early, so a few wins among many open duels must not count as a lead.
   */
  private static final float[] STAKE = {0.015f, 0.025f};

  /** In capacities: how many of a long loop's blocks may replace the oldest in each pass. */
  private static final float REFILL = 1.1f;

  /** In a run, an oldest block that was overtaken needs this much less: LIRS would evict it. */
  private static final float OVERTAKEN = 0.35f;

  /** A result counts half after this share of the capacity, or of the challenger's age if more. */
  private static final float[] PATIENCE = {0.45f, 0.4f};

  /** Every eviction brings duels at first, and after each so many, one more goes without. */
  private static final float EAGER_EVICTIONS = 300;

  private static final int FEWEST_EVICTIONS_A_DUEL = 8;
  private static final int DUELS_A_CAPACITY = 64;

  private final ResidentSlots residents;
  private final MissClock clock;
  private final RetraceDetector retraces;
  private final RecentReturns returns;
  private final Duels duels;
  private final int capacity;
  private final int evictionsADuel;
  private long evictions;
  private long nextDuel;
  private float refills;

  /** Of the block that was missed last. */
  private long missedPast;

  private int missedContext;

  Challengers(
      int capacity,
      ResidentSlots residents,
      MissClock clock,
      RetraceDetector retraces,
      RecentReturns returns) {
    this.residents = residents;
    this.clock = clock;
    this.retraces = retraces;
    this.returns = returns;
    this.capacity = capacity;
    evictionsADuel = Math.max(FEWEST_EVICTIONS_A_DUEL, capacity / DUELS_A_CAPACITY);
    duels = new Duels(clock, KINDS);
  }

  void missed(long pastBefore, int context) {
    missedPast = pastBefore;
    missedContext = context;
  }

  void used(long place) {
    duels.used(place);
  }

  /** Returns the slot to evict, given the model's choice. */
  int choose(int victim) {
    int oldest = unlessSpared(residents.oldest(), victim);
    int newest = unlessSpared(residents.newest(), victim);
    int shared = LastReference.runBit(residents.visit(victim)) * VICTIM_IN_RUN;
    if (missedPast != UseHistory.NONE) {
      shared |= age(missedPast) < age(residents.past(oldest)) ? RETURNING | OVERTAKING : RETURNING;
    }
    int oldestKind = shared | describeOldest(residents.past(oldest), residents.visit(oldest));
    int newestKind = shared | describeNewest(residents.visit(newest), victim);
    if (++evictions > nextDuel) {
      nextDuel = evictions + Math.min(evictionsADuel - 1, (long) (evictions / EAGER_EVICTIONS));
      startDuel(oldestKind, oldest, victim);
      startDuel(newestKind, newest, victim);
    }
    float oldestLead = duels.score(oldestKind) - OLDEST_NEEDS[runBit(oldestKind)];
    float newestLead = duels.score(newestKind) - NEWEST_NEEDS[runBit(newestKind)];
    if ((oldestKind & OVERTAKING) != 0) {
      oldestLead += OVERTAKEN * runBit(oldestKind);
    }
    int chosen = newestLead > 0 ? newest : victim;
    if (isLeftBehind(oldest, oldestKind)
        || (oldestLead > Math.max(0, newestLead) && mayRefill(oldest))) {
      chosen = oldest;
    }
    return isSweepingBack(newest, chosen) ? newest : chosen;
  }

  private int describeOldest(long past, long visit) {
    return LastReference.runBit(visit) * CHALLENGER_IN_RUN
        | (retraces.reaches(past, visit) ? RETRACED : 0)
        | (returns.allCameSooner(age(past)) ? OVERDUE : 0);
  }

  private int describeNewest(long visit, int victim) {
    return NEWEST
        | LastReference.runBit(visit) * CHALLENGER_IN_RUN
        | (retraces.reaches(residents.past(victim), residents.visit(victim)) ? RETRACED : 0);
  }

  /**
   * What is in use fits the cache, and the block's call site has moved on to others. Waiting for
   * duels to show that would cost a whole pass of the new blocks.
   */
  private boolean isLeftBehind(int oldest, int kind) {
    // A run that was read once may be the start of a loop that is longer than any seen so far.
    boolean mayBeLoop =
        (kind & CHALLENGER_IN_RUN) != 0 && UseHistory.gap(residents.past(oldest)) == 0;
    return (kind & (OVERDUE | RETRACED)) == OVERDUE
        && returns.nearlyAllHit()
        && !mayBeLoop
        && LastReference.context(residents.visit(oldest)) == missedContext;
  }

  /** A sweep that has turned round reaches the blocks ahead before any that it has passed. */
  private boolean isSweepingBack(int newest, int victim) {
    return retraces.goesBackwards(residents.visit(victim))
        && retraces.reaches(residents.past(victim), residents.visit(victim))
        && LastReference.file(residents.visit(newest))
            == LastReference.file(residents.visit(victim));
  }

  /**
   * The room of dead blocks is spread over a loop's whole pass, since its first blocks would be the
   * next to die if it slides or shrinks.
   */
  private boolean mayRefill(int oldest) {
    if (missedPast == UseHistory.NONE || !retraces.isUnderWay(residents.visit(oldest))) {
      return true;
    }
    refills = refills - (int) refills + REFILL * capacity / (1f + age(missedPast));
    return refills >= 1;
  }

  private void startDuel(int kind, int challenger, int victim) {
    if (challenger != victim) {
      duels.fade(kind, 1 - 1 / MEMORY[runBit(kind)]);
      duels.credit(kind, -STAKE[runBit(kind)]);
      float patience = PATIENCE[runBit(kind)] * Math.max(capacity, age(residents.past(challenger)));
      duels.start(kind, residents.watch(challenger), residents.watch(victim), patience);
    }
  }

  /** A block without a past is being spared. */
  private int unlessSpared(int slot, int other) {
    return residents.past(slot) == UseHistory.NONE ? other : slot;
  }

  private int age(long past) {
    return clock.since(UseHistory.time(past));
  }

  private static int runBit(int kind) {
    return (kind & (CHALLENGER_IN_RUN | VICTIM_IN_RUN)) == 0 ? 0 : 1;
  }
}
