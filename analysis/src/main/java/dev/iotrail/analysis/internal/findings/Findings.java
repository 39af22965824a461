package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.trace.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs every check on a trace. */
final class Findings {
  private static final int MOST = 10;
  private static final int MOST_FAULTS_OF_A_KIND = 3;

  /** What a library does of its own accord is told from one of these shares. */
  private static final double LIBRARY_SHARE_OF_WORK = 0.02;

  private static final double LIBRARY_SHARE_OF_IO = 0.5;

  /** A cause comes before its symptoms, which the later checks then leave out. */
  private static final List<FindingCheck> CHECKS =
      List.of(
          new DescriptorLeaks(),
          new TemporaryFiles(),
          new WholeFileRewrites(),
          new FrequentSyncs(),
          new FailedOpens(),
          new MetadataStorms(),
          new JarReopening(),
          new Reopening(),
          new BufferRefills(),
          UnbufferedCalls.READS,
          UnbufferedCalls.WRITES,
          new WastedReadAhead(),
          new FlushingScans(),
          new SlowReaders(),
          new Rereads(),
          new ColdReads(),
          new BlockedEventLoops());

  private Findings() {}

  /** The findings, ranked by the time that acting on each would save. */
  static List<Finding> of(Evidence evidence) throws InterruptedException {
    List<Finding> faults = new ArrayList<>();
    List<Finding> costs = new ArrayList<>();
    for (FindingCheck check : CHECKS) {
      if (check.needsOffsets() && !evidence.profile().hasOffsets()) {
        continue;
      }
      List<Finding> found =
          check.onlyCostsTime()
              ? oneForEachCure(check.find(evidence)).stream()
                  .filter(each -> isWorthTelling(each, evidence))
                  .toList()
              : check.find(evidence).stream().limit(MOST_FAULTS_OF_A_KIND).toList();
      for (Finding finding : found) {
        if (!finding.culprit().isFolded()) {
          (check.onlyCostsTime() ? costs : faults).add(finding.advising(Remedies.of(finding)));
        }
        finding.culprit().contexts().forEach(evidence::explain);
        finding.culprit().symptoms().forEach(evidence::explain);
      }
    }
    List<Finding> kept = new ArrayList<>(faults);
    kept.addAll(Ranking.top(costs, MOST - faults.size(), Findings::rank));
    return Ranking.top(kept, MOST, Findings::rank);
  }

  private static boolean isWorthTelling(Finding finding, Evidence evidence) {
    Finding.Saving saving = finding.saving();
    boolean hardToChange =
        (Remedies.libraryOf(finding.culprit()).isPresent() && Remedies.known(finding).isEmpty())
            || (finding.kind().equals("small-reads")
                && Remedies.goesThrough(finding.culprit(), "java.util.zip.ZipFile"));
    return evidence.matters(saving)
        && (!hardToChange
            || saving.share() >= LIBRARY_SHARE_OF_IO
            || evidence.isShareOfWork(saving, LIBRARY_SHARE_OF_WORK));
  }

  /** By share, which still tells savings apart that the run's length caps. */
  private static long rank(Finding finding) {
    return (long) (finding.saving().share() * Long.MAX_VALUE);
  }

  /**
   * Where one setting cures several places in a library for one caller, the largest stands for all.
   */
  private static List<Finding> oneForEachCure(List<Finding> findings) {
    Map<Object, Finding> byCure = new LinkedHashMap<>();
    for (Finding finding : Ranking.top(findings, findings.size(), Findings::rank)) {
      Culprit culprit = finding.culprit();
      Optional<String> cure =
          Remedies.libraryOf(culprit).flatMap(library -> Remedies.known(finding));
      List<Frame> caller =
          culprit.name().context().frames().stream()
              .skip(Remedies.beneathApplication(culprit).count())
              .limit(1)
              .toList();
      byCure.merge(cure.isPresent() ? List.of(cure, caller) : finding, finding, Finding::absorbing);
    }
    return List.copyOf(byCure.values());
  }
}
