package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.breakdown.ClassTally;
import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline;
import dev.iotrail.analysis.internal.picture.AccessPicture;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What happens to each context and file at the chosen size, by their indexes in the profile.
 *
 * @param policy the one whose hits {@code counted} has
 * @param insides empty if the trace is too short or too long; otherwise LRU is among them
 */
public record CacheDetails(
    String policy,
    Watch counted,
    Watch race,
    Watch cap,
    AccessPicture picture,
    List<Inside> insides) {

  /** One policy's inner state over time. */
  public record Inside(Result whole, List<PolicyTimeline.Interval> intervals) {}

  /** Watches one policy. Its classes stay empty unless it gives any. */
  public record Watch(
      HitTally contextHits, HitTally fileHits, ClassTally contextClasses, ClassTally fileClasses)
      implements SimulationObserver {

    static Watch of(ProfiledTrace trace) {
      int contexts = trace.profile().contexts().size();
      int files = trace.profile().files().size();
      ToIntFunction<ReferenceCursor> contextOf = trace::contextIndex;
      ToIntFunction<ReferenceCursor> fileOf = reference -> trace.fileIndex(reference.file());
      return new Watch(
          new HitTally(contexts, contextOf),
          new HitTally(files, fileOf),
          new ClassTally(contexts, contextOf),
          new ClassTally(files, fileOf));
    }

    @Override
    public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
      contextHits.referenced(reference, outcome, policy);
      fileHits.referenced(reference, outcome, policy);
      contextClasses.referenced(reference, outcome, policy);
      fileClasses.referenced(reference, outcome, policy);
    }
  }
}
