package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.Pipelined;
import dev.iotrail.policies.internal.Preloading;
import java.util.function.LongSupplier;

/** CAP's detector (Gupta and Shrawankar): RACE's, with the looping class split by recency. */
final class CapDetector implements ContextDetector, Pipelined {
  private static final Verdict ONCE = new Verdict("once", Manager.SPARE);
  private static final Verdict REPEATEDLY = new Verdict("repeatedly", Manager.MRU);
  private static final Verdict FREQUENTLY = new Verdict("frequently", Manager.ARC);
  private static final Verdict UNIDENTIFIED = new Verdict("unidentified", Manager.ARC);

  private Detector race;
  private final double loopRecency;

  CapDetector(int capacity, long threshold, double loopRecency) {
    // CAP has no use for periods, so their weights do not matter.
    this.race = new RaceDetector(capacity, threshold, 0, 0);
    this.loopRecency = loopRecency;
  }

  @Override
  public Verdict classify(Reference reference, ContextRecency recency, long now) {
    return switch (race.classify(reference, now)) {
      case SEQUENTIAL -> ONCE;
      case OTHER -> UNIDENTIFIED;
      case LOOPING -> recency.known() && recency.mean() >= loopRecency ? FREQUENTLY : REPEATEDLY;
    };
  }

  @Override
  public int preload(Preloading.Upcoming upcoming) {
    return race.preload(upcoming);
  }

  @Override
  public Pipelined.FirstStage detach(LongSupplier verdicts) {
    Pipelined.FirstStage stage = DetachedDetector.firstStage(race);
    race = new DetachedDetector(verdicts);
    return stage;
  }
}
