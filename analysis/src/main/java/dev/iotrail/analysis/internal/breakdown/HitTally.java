package dev.iotrail.analysis.internal.breakdown;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** One simulation's counts for each part of a trace, such as each context or each file. */
public final class HitTally implements SimulationObserver {
  private final ToIntFunction<ReferenceCursor> partOf;
  private final long[] references;
  private final long[] hits;
  private final long[] repeats;

  public HitTally(int parts, ToIntFunction<ReferenceCursor> partOf) {
    this.partOf = partOf;
    this.references = new long[parts];
    this.hits = new long[parts];
    this.repeats = new long[parts];
  }

  @Override
  public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
    int part = partOf.applyAsInt(reference);
    references[part]++;
    hits[part] += outcome == Outcome.MISS ? 0 : 1;
    repeats[part] += outcome == Outcome.REPEAT ? 1 : 0;
  }

  /**
   * Takes this as the tally of a sample, and shares out the whole trace's misses as it has them. A
   * small part's hits may come out negative, so that sums of parts stay unbiased.
   */
  public HitTally scaledTo(HitTally whole, long misses) {
    long sampled = IntStream.range(0, count()).mapToLong(this::misses).sum();
    double scale = (double) misses / (double) Math.max(1, sampled);
    HitTally estimate = new HitTally(count(), partOf);
    for (int part = 0; part < count(); part++) {
      estimate.references[part] = whole.references(part);
      estimate.hits[part] = whole.references(part) - Math.round(scale * (double) misses(part));
    }
    return estimate;
  }

  /** How many parts there are. */
  public int count() {
    return references.length;
  }

  public long references(int part) {
    return references[part];
  }

  public long hits(int part) {
    return hits[part];
  }

  public long misses(int part) {
    return references[part] - hits[part];
  }

  public long repeats(int part) {
    return repeats[part];
  }
}
