package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import dev.iotrail.analysis.internal.reuse.Interference.Losses;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** A sequential pass that pushes out of the page cache what other code is about to read again. */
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
    List<ContextProfile> victims =
        profile.contexts().stream()
            .filter(context -> losses.suffered()[context.index()] > 0)
            .toList();
    BlockUse use = evidence.reuse().sum(victims);
    double lost = (double) Blame.sum(victims, context -> losses.suffered()[context.index()]);
    // The lost hits are the slow ones among the re-reads, where the trace tells them apart.
    double saving =
        use.deviceRereads() > 0
            ? (double) use.deviceRereadNanos() * Math.min(1, lost / (double) use.deviceRereads())
            : evidence.nanos(victims, TraceOp.READ, TraceOp.MAP_READ) * lost / (double) use.reads();
    Culprit victim = blame(losses.suffered(), evidence).get(0);
    List<Culprit> scans = blame(losses.caused(), evidence);
    double all = (double) scans.stream().mapToLong(Culprit::guilt).sum();
    return scans.stream()
        .filter(scan -> scan.equals(scans.get(0)) || (double) scan.guilt() >= LEAST_SHARE * all)
        .map(
            scan ->
                describe(
                    loss.uncached() ? scan : scan.causing(victims),
                    victim,
                    loss,
                    (double) scan.guilt() / all,
                    saving,
                    evidence))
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
                + " to %s. Without scans, the other reads would hit %s of the time, not %s. %s")
            .formatted(
                scan.subject(),
                usage.bytesWritten() > usage.bytesRead() ? "writes" : "scans",
                bytes(usage.bytes()),
                files.inWords(),
                bytes(cacheBytes),
                count(lost, "hit"),
                victim.isFolded() ? "calls whose stacks were not kept" : victim.name().outermost(),
                percent(loss.interference().without().hitRatio(loss.capacity())),
                percent(loss.interference().with().hitRatio(loss.capacity())),
                loss.proof());
    return new Finding(
        "flushing-scan",
        loss.uncached()
            ? "A scan would flush the hot set from a cache"
            : "A scan flushes the hot set",
        scan,
        files,
        text,
        loss.uncached()
            ? "Nothing caches these reads now. Cache the hot set alone, or use a policy that resists scans, such as lirs."
            : "Keep the scan out of the page cache, by opening its file with ExtendedOpenOption.DIRECT and reading large pieces, or run the program under 'iotrail steer', or leave Linux more memory.",
        evidence.saving(part * saving),
        List.of(
            new Figure("bytes_scanned", usage.bytes()),
            new Figure("cache_bytes", cacheBytes),
            new Figure("lost_hits", lost)));
  }
}
