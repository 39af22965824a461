package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.analysis.internal.reuse.Reuse;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.Sweep;
import java.util.List;

/**
 * All that is concluded from a trace without trying policies: what info and report share.
 *
 * @param verdict whether file I/O matters to the run, and where its time went
 */
public record Diagnosis(
    ProfiledTrace trace,
    Reuse reuse,
    List<CallSite> sites,
    String verdict,
    List<Finding> findings,
    MemoryAnswer memory,
    BlindSpots blindSpots) {
  public static Diagnosis of(ProfiledTrace trace, int threads, Progress progress)
      throws InterruptedException {
    Reuse reuse;
    try (Progress.Stage stage = progress.begin("Measuring reuse", trace.stream().references())) {
      reuse = new Reuse(trace, stage);
    }
    BlindSpots spots = BlindSpots.of(trace.profile());
    Sweep sweep = new Sweep(trace.stream(), threads, Progress.NONE);
    MemoryAnswer memory = MemoryAnswer.of(trace, reuse, spots, sweep, progress);
    try (Progress.Stage stage = progress.begin("Looking for problems", 2)) {
      List<CallSite> sites = CallSite.of(trace.profile());
      stage.accept(1);
      List<Finding> findings = Findings.of(new Evidence(trace, reuse, sweep));
      return new Diagnosis(
          trace, reuse, sites, Verdict.of(trace.profile(), sites, spots), findings, memory, spots);
    }
  }

  public Profile profile() {
    return trace.profile();
  }
}
