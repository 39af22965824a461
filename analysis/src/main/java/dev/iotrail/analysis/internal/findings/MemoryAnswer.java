package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.gain.CacheGain;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.analysis.internal.gain.SteeringGain;
import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.profile.RunTime;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.text.Durations;
import java.util.List;
import java.util.Optional;

/**
 * Answers "would a cache help?" and "how much memory does this need?". Every trace has an answer:
 * in time if it has durations, and otherwise in hits.
 *
 * @param answer whether a cache would help, and why
 * @param need how the hits grow with memory; empty if they hardly do
 * @param gain that of a live cache; empty for a trace without durations
 * @param recommendation what would save the most time. A trace without durations has none, though a
 *     cache may help
 */
public record MemoryAnswer(
    boolean helps,
    String answer,
    String need,
    Optional<CacheGain> gain,
    Optional<Recommendation> recommendation) {
  /** The share of the reads that a cache of any size must serve to be worth having. */
  private static final double LEAST_SHARE = 0.05;

  private static final long LEAST_HITS = 100;

  private static final String MAPPED_RATIOS =
      " The true hit ratios are higher, since a mapped page that is used again at once is"
          + " recorded only once.";

  static MemoryAnswer of(
      ProfiledTrace trace, Reuse reuse, BlindSpots spots, Sweep sweep, Progress progress)
      throws InterruptedException {
    Profile profile = trace.profile();
    HitCurve reads = reuse.reads();
    Optional<CacheGain> gain =
        profile.timed() ? Optional.of(new CacheGain(trace, reuse, progress)) : Optional.empty();
    Optional<Recommendation> cache = gain.flatMap(CacheGain::best);
    boolean reused = isWorthHaving(reads.mostHits(), reads);
    boolean servable = isWorthHaving(reuse.servableHits(), reads);
    String need = reused ? need(trace, reuse) : "";
    String scope = spots.large().isEmpty() ? "" : " the reads that were seen";
    Optional<Recommendation> steering = SteeringGain.of(trace, reuse, sweep);
    if (steering.isPresent()
        && steering.get().savingNanos() > cache.map(Recommendation::savingNanos).orElse(0L)) {
      return new MemoryAnswer(
          true,
          "Steering would help" + scope + saving(steering.get(), profile.run()),
          need,
          gain,
          steering);
    }
    if (cache.isPresent() || (servable && gain.isEmpty())) {
      String saving = cache.map(each -> saving(each, profile.run())).orElse(".");
      return new MemoryAnswer(true, "A cache would help" + scope + saving, need, gain, cache);
    }
    String answer;
    if (!profile.facts().hasOffsets()) {
      answer = "The trace cannot say: it has no offsets, so rereads are unknown.";
    } else if (!scope.isEmpty() && reads.references() == 0) {
      answer = "The trace cannot say: any reads are in what it did not see.";
    } else if (!reused) {
      answer = "No cache would help" + scope + ": " + whyNot(profile, reuse);
    } else if (!servable) {
      answer =
          "No cache would help" + scope + ": the live cache cannot serve " + unservable(profile);
    } else {
      answer =
          "No cache would help" + scope + ": " + tooLittleTime(profile, reuse, gain.orElseThrow());
    }
    return new MemoryAnswer(false, answer, need, gain, Optional.empty());
  }

  public String text() {
    return need.isEmpty() ? answer : answer + " " + need;
  }

  /** That of the recommendation, or else of the best cache, which may be negative. */
  public Optional<Long> savingNanos() {
    return recommendation
        .map(Recommendation::savingNanos)
        .or(() -> gain.map(CacheGain::savingNanos));
  }

  private static String saving(Recommendation cache, RunTime run) {
    String what =
        !cache.steers()
            ? bytes(cache.bytes())
            : cache.bytes() == 0
                ? "reading ahead only where the code needs it"
                : "having Linux's page cache follow a policy in " + bytes(cache.bytes());
    return ": %s would save about %s of this run's %s, after its own cost."
        .formatted(what, Durations.text(cache.savingNanos()), Durations.text(run.nanos()));
  }

  private static String unservable(Profile profile) {
    return profile.hasJniReads()
        ? "native code's reads, though the library's own cache could."
        : "mapped files.";
  }

  private static String tooLittleTime(Profile profile, Reuse reuse, CacheGain gain) {
    long nanos = reuse.sum(profile.contexts()).returnNanos();
    return "the reads that it could serve took %s of this run's %s, and %s."
        .formatted(
            Durations.text(nanos),
            Durations.text(profile.run().nanos()),
            gain.savingNanos() <= 0
                ? "the live cache itself would cost more"
                : "after its own cost it would save at most " + Durations.text(gain.savingNanos()));
  }

  private static String need(ProfiledTrace trace, Reuse reuse) {
    HitCurve all = reuse.all();
    return "Under LRU, %s No cache avoids the %s misses that are first references (%s).%s"
        .formatted(
            shape(trace, reuse),
            count(all.firstMisses()),
            percent((double) all.firstMisses() / (double) all.references()),
            trace.profile().total().mappedAccesses() == 0 ? "" : MAPPED_RATIOS);
  }

  private static boolean isWorthHaving(long hits, HitCurve reads) {
    return hits >= LEAST_HITS && (double) hits >= LEAST_SHARE * (double) reads.references();
  }

  private static String whyNot(Profile profile, Reuse reuse) {
    CallTotals total = profile.total();
    HitCurve reads = reuse.reads();
    if (total.reads() + total.mappedBytesRead() == 0) {
      return "the trace has no reads.";
    }
    if (total.bytesRead() + total.mappedBytesRead() == 0) {
      return "the trace has " + count(total.reads(), "read") + ", but no byte was read.";
    }
    if (reads.references() == 0) {
      return "every read stays in the block that was just used, which a buffer would serve.";
    }
    String others =
        reuse.repeatedReads() == 0 || total.reads() == 0
            ? ""
            : " That leaves out %s of the block that was just used, which a buffer would serve."
                .formatted(count(reuse.repeatedReads(), "read"));
    if (reads.hitRatio(reads.fullCapacity()) >= LEAST_SHARE) {
      return "there is too little to save. Even an unlimited one would serve only %s.%s"
          .formatted(count(reads.mostHits(), "block read"), others);
    }
    return "of %s, %s came back to a block that was used earlier.%s"
        .formatted(
            count(reads.references(), "block read"),
            reads.mostHits() == 0 ? "none" : "only " + count(reads.mostHits()),
            others);
  }

  private static String shape(ProfiledTrace trace, Reuse reuse) {
    int full = reuse.reads().fullCapacity();
    String end = "reads gain nothing beyond " + point(full, trace, reuse) + ".";
    if (reuse.knees().isEmpty()) {
      return "the curve has no knee: half of the gain comes by %s, and %s"
          .formatted(point(reuse.reads().capacityFor(0.5), trace, reuse), end);
    }
    List<String> points =
        reuse.knees().intStream().mapToObj(knee -> point(knee, trace, reuse)).toList();
    int last = points.size() - 1;
    String knees =
        String.join(", ", points.subList(0, last)) + (last > 0 ? " and " : "") + points.get(last);
    boolean endsAtKnee = reuse.knees().getInt(last) >= 0.98 * full;
    return (last == 0 ? "the curve has a knee at " : "the curve has knees at ")
        + knees
        + (endsAtKnee ? ", and is flat from there." : "; " + end);
  }

  private static String point(int capacity, ProfiledTrace trace, Reuse reuse) {
    return bytes(trace.bytes(capacity)) + " (" + percent(reuse.all().hitRatio(capacity)) + " hits)";
  }
}
