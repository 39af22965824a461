package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;

/** Joins the parts that learn and choose victims, whose tables a cache needs only as it fills. */
final class Learner {
  private final ResidentSlots residents;
  private final FeatureExtractor describer;
  private final NeighbourhoodCounts neighbourhoods;
  private final RecentMisses arrivals;
  private final TrainingSampler watchlist;
  private final VictimSearch search;

  Learner(int capacity, ResidentSlots residents, MissClock clock, UseHistory pasts) {
    RateModel model = new RateModel();
    this.residents = residents;
    describer = new FeatureExtractor(capacity, clock, pasts);
    neighbourhoods = new NeighbourhoodCounts(capacity, clock);
    arrivals = new RecentMisses(capacity, clock, residents);
    watchlist = new TrainingSampler(capacity, clock, model);
    search = new VictimSearch(capacity, residents, arrivals, describer, model);
  }

  /** Counts a use among the block's neighbours, and returns their {@link LastReference#warmth}. */
  int warm(Reference reference, boolean first) {
    return neighbourhoods.use(reference, first);
  }

  void missed(long place, long pastBefore) {
    if (UseHistory.isWatched(pastBefore)) {
      watchlist.used(place);
    }
    search.refresh();
  }

  /** A hit has {@code changed} the block's prospects unless it only repeats the last one. */
  void hit(long place, long pastBefore, int slot, boolean changed) {
    if (UseHistory.isWatched(pastBefore)) {
      watchlist.used(place);
    }
    search.hit(slot, changed);
  }

  void arrived(int slot) {
    arrivals.add(slot);
    if (watchlist.wantsSample()) {
      watch(arrivals.sample());
    }
  }

  void lifted(int slot) {
    search.left(slot);
    search.hit(slot, true);
  }

  void left(int slot) {
    search.left(slot);
  }

  /** The victim's slot. There must be a resident. */
  int victim() {
    return search.find();
  }

  private void watch(int slot) {
    long past = residents.past(slot);
    if (past != UseHistory.NONE) {
      int visit = residents.visit(slot);
      residents.set(slot, UseHistory.watched(past), visit);
      watchlist.watch(residents.place(slot), describer.describe(past, visit));
    }
  }
}
