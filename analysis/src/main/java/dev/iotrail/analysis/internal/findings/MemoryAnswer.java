package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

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

  public static MemoryAnswer of(ProfiledTrace trace, Reuse reuse) {
    HitCurve reads = reuse.reads();
    if (reads.mostHits() < LEAST_HITS || reads.hitRatio(reads.fullCapacity()) < LEAST_SHARE) {
      return new MemoryAnswer(false, "No cache would help: " + whyNot(trace.profile(), reuse));
    }
    HitCurve all = reuse.all();
    return new MemoryAnswer(
        true,
        "A cache would help. Under LRU, %s No cache avoids the %s that are first references (%s)."
            .formatted(
                shape(trace, reuse),
                count(all.firstMisses()) + " misses",
                percent((double) all.firstMisses() / (double) all.references())));
  }

  private static String whyNot(Profile profile, Reuse reuse) {
    CallTotals total = profile.total();
    HitCurve reads = reuse.reads();
    String unseen = total.maps() > 0 ? " What is read through memory maps is unseen." : "";
    if (total.reads() == 0) {
      return "the trace has no reads." + unseen;
    }
    if (total.bytesRead() == 0) {
      return "the trace has " + count(total.reads(), "read") + ", but no byte was read." + unseen;
    }
    if (reads.references() == 0) {
      return "every read stays in the block that was just used, which a buffer would serve."
          + unseen;
    }
    String others =
        reuse.repeatedReads() == 0
            ? unseen
            : " That leaves out %s of the block that was just used, which a buffer would serve.%s"
                .formatted(count(reuse.repeatedReads(), "read"), unseen);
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
