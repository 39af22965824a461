package dev.iotrail.analysis.internal.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Runs every check on a trace. */
final class Findings {
  private static final int MOST = 10;

  /** A cause comes before its symptoms, which the later checks then leave out. */
  private static final List<FindingCheck> CHECKS =
      List.of(
          new BufferRefills(),
          UnbufferedCalls.READS,
          UnbufferedCalls.WRITES,
          new SlowReaders(),
          new FlushingScans(),
          new Rereads());

  private Findings() {}

  /** The findings, ranked by the I/O that acting on each would save. */
  static List<Finding> of(Evidence evidence) throws InterruptedException {
    List<Finding> findings = new ArrayList<>();
    for (FindingCheck check : CHECKS) {
      for (Finding finding : check.find(evidence)) {
        if (!finding.culprit().isFolded()) {
          findings.add(finding);
        }
        finding.culprit().contexts().forEach(evidence::explain);
      }
    }
    findings.sort(Comparator.comparingDouble(Finding::saving).reversed());
    return List.copyOf(findings.subList(0, Math.min(MOST, findings.size())));
  }
}
