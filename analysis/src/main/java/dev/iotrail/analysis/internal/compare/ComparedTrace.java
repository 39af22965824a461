package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.limits.Coverage;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.BlindSpots;
import dev.iotrail.analysis.internal.profile.Profile;
import java.util.List;

/** What is kept of a trace to compare it. It does not need the trace's block stream. */
public record ComparedTrace(
    String name, Profile profile, List<Finding> findings, BlindSpots blindSpots) {
  public static ComparedTrace of(Diagnosis diagnosis) {
    return new ComparedTrace(
        diagnosis.trace().stream().name(),
        diagnosis.profile(),
        diagnosis.findings(),
        diagnosis.blindSpots());
  }

  public boolean knows(Metric metric) {
    return Coverage.whyUnknown(metric, profile.facts(), profile.total()).isEmpty();
  }
}
