package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.analysis.internal.reuse.Reuse;
import java.util.List;

/** Answers "would more memory help?" from LRU's curve. Every trace has an answer. */
public record MemoryAnswer(boolean helps, String text) {
  /** The share of the reads that a cache of any size must serve to be worth having. */
  private static final double LEAST_SHARE = 0.05;

  private static final long LEAST_HITS = 100;

  private static final String MAPPED_RATIOS =
      " The true hit ratios are higher, since a mapped page that is used again at once is"
          + " recorded only once.";

  public static MemoryAnswer of(ProfiledTrace trace, Reuse reuse, BlindSpots spots) {
    HitCurve reads = reuse.reads();
    boolean partial = !spots.large().isEmpty();
    if (partial && reads.references() == 0) {
      return new MemoryAnswer(false, "The trace cannot say: any reads are in what it did not see.");
    }
    String scope = partial ? " the reads that were seen" : "";
    if (!isWorthHaving(reads.mostHits(), reads)) {
      return new MemoryAnswer(
          false, "No cache would help" + scope + ": " + whyNot(trace.profile(), reuse));
    }
    boolean helps = isWorthHaving(reuse.servableHits(), reads);
    HitCurve all = reuse.all();
    return new MemoryAnswer(
        helps,
        "%s Under LRU, %s No cache avoids the %s that are first references (%s).%s"
            .formatted(
                helps
                    ? "A cache would help" + scope + "."
                    : "The live cache would not help: it cannot serve mapped files.",
                shape(trace, reuse),
                count(all.firstMisses()) + " misses",
                percent((double) all.firstMisses() / (double) all.references()),
                trace.profile().total().mappedAccesses() == 0 ? "" : MAPPED_RATIOS));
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
