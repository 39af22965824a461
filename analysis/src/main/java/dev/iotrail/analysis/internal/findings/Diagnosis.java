package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.Sweep;
import java.util.List;

/** All that is concluded from a trace without trying policies: what info and report share. */
public record Diagnosis(
    ProfiledTrace trace,
    Reuse reuse,
    List<CallSite> sites,
    List<Finding> findings,
    MemoryAnswer memory,
    BlindSpots blindSpots) {

  public static Diagnosis of(ProfiledTrace trace, int threads) throws InterruptedException {
    Reuse reuse = new Reuse(trace);
    Sweep sweep = new Sweep(trace.stream(), threads, Progress.NONE);
    BlindSpots spots = BlindSpots.of(trace.profile());
    return new Diagnosis(
        trace,
        reuse,
        CallSite.of(trace.profile()),
        Findings.of(new Evidence(trace, reuse, sweep)),
        MemoryAnswer.of(trace, reuse, spots),
        spots);
  }

  public Profile profile() {
    return trace.profile();
  }
}
