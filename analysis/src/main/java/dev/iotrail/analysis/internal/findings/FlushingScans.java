package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.reuse.Interference.Losses;
import java.util.List;

/** A sequential pass that pushes out of an LRU cache what other code is about to read again. */
final class FlushingScans implements FindingCheck {
  /** A scan that causes less of the loss than this is not named. */
  private static final double LEAST_SHARE = 0.1;

  @Override
  public List<Finding> find(Evidence evidence) throws InterruptedException {
    return ScanLoss.find(evidence).map(loss -> findings(loss, evidence)).orElse(List.of());
  }

  private static List<Finding> findings(ScanLoss loss, Evidence evidence) {
    Profile profile = evidence.profile();
    Losses losses = loss.interference().lossesAt(loss.capacity());
    double saving = 0;
    for (ContextProfile context : profile.contexts()) {
      if (losses.suffered()[context.index()] > 0) {
        saving += evidence.shareOfBlocks(context, losses.suffered()[context.index()]);
        evidence.explain(context);
      }
    }
    Culprit victim = blame(losses.suffered(), evidence).get(0);
    List<Culprit> scans = blame(losses.caused(), evidence);
    double all = (double) scans.stream().mapToLong(Culprit::guilt).sum();
    double savingOfAll = saving;
    return scans.stream()
        .filter(scan -> scan.equals(scans.get(0)) || (double) scan.guilt() >= LEAST_SHARE * all)
        .map(
            scan ->
                describe(scan, victim, loss, (double) scan.guilt() / all, savingOfAll, evidence))
        .toList();
  }

  private static List<Culprit> blame(long[] hits, Evidence evidence) {
    return Blame.of(
        evidence.profile(), each -> hits[each.index()], each -> evidence.reuse().of(each).visits());
  }

  private static Finding describe(
      Culprit scan, Culprit victim, ScanLoss loss, double part, double saving, Evidence evidence) {
    CallTotals usage = CallTotals.sum(scan.contexts());
    FileSet files = FileSet.of(scan.contexts(), evidence.profile());
    long lost = Math.round(part * (double) loss.lostHits());
    long cacheBytes = evidence.trace().bytes(loss.capacity());
    String text =
        ("%s %s %s of %s in order. In an LRU cache of %s, that costs %s, above all"
                + " to %s. Without scans, the other reads would hit %s of the time, not %s.")
            .formatted(
                scan.subject(),
                usage.bytesWritten() > usage.bytesRead() ? "writes" : "scans",
                bytes(usage.bytes()),
                files.inWords(),
                bytes(cacheBytes),
                count(lost, "hit"),
                victim.isFolded() ? "calls whose stacks were not kept" : victim.name().outermost(),
                percent(loss.interference().without().hitRatio(loss.capacity())),
                percent(loss.interference().with().hitRatio(loss.capacity())));
    return new Finding(
        "flushing-scan",
        "A scan flushes the hot set",
        scan,
        files,
        text,
        "Let the scan go around the cache, or use a policy that resists scans.",
        part * saving,
        List.of(
            new Figure("bytes_scanned", usage.bytes()),
            new Figure("cache_bytes", cacheBytes),
            new Figure("lost_hits", lost)));
  }
}
