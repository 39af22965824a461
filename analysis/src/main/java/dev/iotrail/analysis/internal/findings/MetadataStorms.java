package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.trace.TraceOp;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Stats and listings that ask about the same paths over and over, or mostly about missing ones. */
final class MetadataStorms implements FindingCheck {
  private static final long LEAST_CALLS = 2_000;
  private static final long LEAST_LISTINGS = 200;

  /** One look at a file may ask whether it exists, and for its kind, its size and its time. */
  private static final long CALLS_A_PATH = 6;

  private static final double PROBING_FAILURES = 0.8;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    List<Culprit> repeating = Repetition.of(evidence, MetadataStorms::calls, CALLS_A_PATH);
    Set<ContextProfile> taken = new HashSet<>();
    repeating.forEach(culprit -> taken.addAll(culprit.contexts()));
    List<Culprit> probing =
        LibraryFaults.byMethod(
            evidence.profile(),
            each ->
                !taken.contains(each) && !evidence.isExplained(each) && probes(each.usage())
                    ? calls(each)
                    : 0,
            MetadataStorms::calls);
    return Stream.concat(
            repeating.stream(),
            probing.stream().filter(culprit -> !makesTheFiles(culprit, evidence)))
        .filter(
            culprit ->
                culprit.guilt() >= LEAST_CALLS
                    || culprit.sum(each -> each.usage().calls(TraceOp.LIST)) >= LEAST_LISTINGS)
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static long calls(ContextProfile context) {
    return context.usage().calls(TraceOp.STAT) + context.usage().calls(TraceOp.LIST);
  }

  private static boolean probes(CallTotals usage) {
    return (double) usage.failedStats() >= PROBING_FAILURES * (double) usage.calls();
  }

  /** Checking that a file is not there before making it is no search. */
  private static boolean makesTheFiles(Culprit culprit, Evidence evidence) {
    List<FileProfile> paths = evidence.files(culprit.contexts());
    return 2 * paths.stream().filter(path -> path.files() > 0).count() > paths.size();
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    long paths = Repetition.paths(evidence, culprit.contexts());
    long stats = usage.calls(TraceOp.STAT);
    long lists = usage.calls(TraceOp.LIST);
    boolean repeats = culprit.guilt() >= CALLS_A_PATH * paths;
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s of %s, such as %s.%s"
            .formatted(
                culprit.subject(),
                stats == 0
                    ? count(lists, "listing")
                    : count(stats, "stat") + (lists == 0 ? "" : " and " + count(lists, "listing")),
                count(paths, "distinct path"),
                files.example(),
                usage.failedStats() == 0
                    ? ""
                    : " Nothing is there for " + count(usage.failedStats()) + " of them.");
    double needless =
        repeats
            ? 1 - (double) paths / (double) culprit.guilt()
            : (double) usage.failedStats() / (double) culprit.guilt();
    return new Finding(
        "metadata-storm",
        repeats
            ? "The same paths are examined again and again"
            : "Files are looked for in many places",
        culprit,
        files,
        text,
        repeats
            ? "Examine each path once and keep the answers. To notice changes, use a WatchService or ask less often."
            : "List each folder once and look the names up in a set, or search fewer places.",
        evidence.saving(needless * evidence.nanos(culprit.contexts(), TraceOp.STAT, TraceOp.LIST)),
        List.of(
            new Figure("calls", culprit.guilt()),
            new Figure("stats", stats),
            new Figure("lists", lists),
            new Figure("distinct_paths", paths)));
  }
}
