package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import java.util.List;

/** Code that mostly reads what was read before, so that more memory would help it. */
final class Rereads implements FindingCheck {
  /** Reading something twice is ordinary. */
  private static final double LEAST_REREAD_SHARE = 0.6;

  private static final long LEAST_BLOCKS = 1_000;
  private static final double LEAST_SAVING = 0.1;
  private static final double SERVED = 0.9;

  @Override
  public List<Finding> find(Evidence evidence) {
    return Blame.of(evidence.profile(), each -> guilt(each, evidence), each -> each.usage().reads())
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_BLOCKS && matters(culprit, evidence))
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static long guilt(ContextProfile context, Evidence evidence) {
    BlockUse use = evidence.reuse().of(context);
    boolean mostly = (double) use.rereads() >= LEAST_REREAD_SHARE * (double) use.reads();
    return mostly && !evidence.isExplained(context) ? use.rereads() : 0;
  }

  /** Small reads that take turns revisit blocks without reading any byte twice. */
  private static boolean matters(Culprit culprit, Evidence evidence) {
    BlockUse use = evidence.reuse().sum(culprit.contexts());
    long newBytes = evidence.trace().bytes(use.reads() - use.rereads());
    return culprit.sum(each -> each.usage().bytesRead()) >= 2 * newBytes
        && saving(culprit, evidence) >= LEAST_SAVING;
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    BlockUse use = evidence.reuse().sum(culprit.contexts());
    long capacity =
        Math.min(
            use.capacityFor(SERVED * (double) use.rereads()),
            evidence.reuse().reads().fullCapacity());
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        ("%s reads %s of %s in %s of %s, and %s of those blocks were read before."
                + " An LRU cache of %s would serve at least nine in ten of the re-reads.")
            .formatted(
                culprit.subject(),
                bytes(usage.bytesRead()),
                files.inWords(),
                count(usage.reads(), "call"),
                bytes(usage.readSizes().median()),
                percent((double) use.rereads() / (double) use.reads()),
                bytes(evidence.trace().bytes(capacity)));
    return new Finding(
        "re-reads",
        "The same data is read many times",
        culprit,
        files,
        text,
        "Keep the data in memory, give the application's own cache more room, or add a cache.",
        saving(culprit, evidence),
        List.of(
            new Figure("bytes_read", usage.bytesRead()),
            new Figure("reread_blocks", use.rereads()),
            new Figure("cache_bytes", evidence.trace().bytes(capacity))));
  }

  private static double saving(Culprit culprit, Evidence evidence) {
    return culprit.contexts().stream()
        .mapToDouble(each -> evidence.shareOfBlocks(each, evidence.reuse().of(each).rereads()))
        .sum();
  }
}
