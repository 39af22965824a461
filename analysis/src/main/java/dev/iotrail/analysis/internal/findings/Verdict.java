package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.profile.RunTime;
import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.analysis.internal.timeline.Activity;
import dev.iotrail.analysis.internal.unseen.Unrecorded;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.List;

/** Says in two sentences whether file I/O matters to a run, and where its time went. */
final class Verdict {
  /** A process that worked for less of the run than this mostly waited, as for requests. */
  private static final double MOSTLY_IDLE = 0.5;

  /** Class loading that takes this many times as long leaves nothing else to tell. */
  private static final int DWARFS = 10;

  private Verdict() {}

  static String of(Profile profile, List<CallSite> sites, BlindSpots spots) {
    if (profile.total().calls() == 0) {
      return "None of this run's file I/O was seen.";
    }
    if (!profile.timed()) {
      return "The trace has no durations, so it cannot say what its I/O costs, only how often a cache would hit.";
    }
    if (!profile.facts().hasOffsets()) {
      // Under a threshold, the first and last calls that were kept say nothing of the run's length.
      return "The calls that JFR kept took %s. Of that time, %s"
          .formatted(Durations.text(profile.total().nanos()), where(profile, sites));
    }
    // What is left out by default counts once it is a real share.
    long loading =
        spots.large().isEmpty() || spots.hideTime()
            ? 0
            : Unrecorded.total(profile.facts(), UnrecordedIo.Reason.CLASS_LOADING).nanos();
    String share = share(profile, loading, spots.hideTime());
    if (loading == 0) {
      return share + " Of that time, " + where(profile, sites);
    }
    return share
        + " Class loading and jars took "
        + Durations.text(loading)
        + " of that"
        + (loading > DWARFS * profile.total().nanos()
            ? "."
            : "; of the rest, " + where(profile, sites));
  }

  private static String share(Profile profile, long loadingNanos, boolean partial) {
    RunTime run = profile.run().withMoreIo(loadingNanos);
    long inCalls = profile.total().nanos() + loadingNanos;
    String figures =
        "%s of %s (%s)"
                .formatted(
                    Durations.text(run.ioNanos()),
                    Durations.text(run.nanos()),
                    percent(run.ioShare()))
            + (inCalls > run.ioNanos() + run.ioNanos() / 5
                ? ", and " + Durations.text(inCalls) + " over all threads"
                : "");
    if (partial) {
      return "The file I/O that was seen took " + figures + ".";
    }
    if (!run.ioIsSmall()) {
      return "File I/O took "
          + (run.ioShare() > 0.5 ? "most" : "a good part")
          + " of the run: "
          + figures
          + ".";
    }
    boolean idle =
        run.processorNanos() > 0
            && (double) (run.processorNanos() + inCalls) < MOSTLY_IDLE * (double) run.nanos();
    return "File I/O is a small part of this run: "
        + figures
        + (idle
            ? ", though the process was mostly idle, with "
                + Durations.text(run.processorNanos())
                + " of processor time."
            : ".");
  }

  private static String where(Profile profile, List<CallSite> sites) {
    CallTotals total = profile.total();
    Activity main = Ranking.top(List.of(Activity.values()), 1, total::nanos).get(0);
    CallSite site = Ranking.top(sites, 1, each -> each.usage().nanos(main)).get(0);
    boolean named =
        !site.name().context().frames().isEmpty() || site.name().context().signature() != 0;
    String code =
        named && !FoldedStacks.isFolded(site.name().context())
            ? " (%s in %s%s)"
                .formatted(
                    shareOf(site.usage().nanos(main), total),
                    site.name().outermost(),
                    site.name().through())
            : "";
    return "%s went to %s%s, and %s."
        .formatted(shareOf(total.nanos(main), total), main.words(), code, device(profile));
  }

  private static String device(Profile profile) {
    CallTotals total = profile.total();
    long waited =
        total.deviceNanos()
            + total.nanos(TraceOp.SYNC)
            + Blame.sum(
                profile.contexts(),
                each -> each.writesWait() ? each.usage().nanos(TraceOp.WRITE) : 0);
    if (total.deviceKnown()) {
      return waited == 0
          ? "no read waited for the device"
          : shareOf(waited, total) + " was spent waiting for the device";
    }
    return (waited == 0
            ? ""
            : "at least " + shareOf(waited, total) + " was spent waiting for the device, but ")
        + "the trace cannot tell which reads reached "
        + (waited == 0 ? "the device" : "it");
  }

  private static String shareOf(long nanos, CallTotals total) {
    return percent(Math.min(1, (double) nanos / (double) total.nanos()));
  }
}
