package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.Reference;

/** Joins the parts that learn and choose victims, whose tables a cache needs only as it fills. */
final class Learner {
  private final ResidentSlots residents;
  private final MissClock clock;
  private final NeighbourhoodCounts neighbourhoods;
  private final RetraceDetector retraces;
  private final RecentReturns returns;
  private final RecentMisses arrivals;
  private final TrainingSampler sampler;
  private final VictimSearch search;
  private final Challengers challengers;

  Learner(int capacity, ResidentSlots residents, MissClock clock, UseHistory pasts) {
    this.residents = residents;
    this.clock = clock;
    AgeBands bands = new AgeBands(capacity);
    RateModel model = new RateModel();
    FeatureExtractor describer =
        new FeatureExtractor(bands, new PriorRate(capacity, clock, pasts, bands));
    neighbourhoods = new NeighbourhoodCounts(capacity, clock);
    retraces = new RetraceDetector(clock);
    returns = new RecentReturns(capacity, clock);
    arrivals = new RecentMisses(capacity, clock, residents);
    sampler = new TrainingSampler(capacity, clock, bands, describer, model);
    Ranker ranker = new Ranker(capacity, clock, bands, describer, model, retraces);
    search = new VictimSearch(capacity, residents, arrivals, ranker);
    challengers = new Challengers(capacity, residents, clock, retraces, returns);
  }

  /** Counts a use among the block's neighbours, and returns their {@link LastReference#warmth}. */
  int warm(Reference reference, boolean first) {
    return neighbourhoods.use(reference, first);
  }

  /** Hears of a reference to a block that has a past, before it hears of the hit or the miss. */
  void returned(long place, int file, long pastBefore, boolean echo, boolean hit) {
    if (UseHistory.isWatched(pastBefore)) {
      sampler.used(place);
      challengers.used(place);
    }
    if (!echo) {
      retraces.used(file, pastBefore);
      returns.add(clock.since(UseHistory.time(pastBefore)), hit);
    }
  }

  void missed(long pastBefore, int context) {
    challengers.missed(pastBefore, context);
    search.refresh();
  }

  /** A hit has {@code changed} the block's prospects unless it only repeats the last one. */
  void hit(int slot, boolean changed) {
    search.hit(slot, changed);
  }

  void arrived(int slot) {
    arrivals.add(slot);
  }

  /** Offers the reference that has just been stored in the slot as a sample. */
  void offer(int slot, int runLength) {
    long past = residents.past(slot);
    if (!clock.isIdle() && sampler.wants(past)) {
      sampler.watch(residents.watch(slot), past, residents.visit(slot), runLength);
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
    return challengers.choose(search.find());
  }
}
