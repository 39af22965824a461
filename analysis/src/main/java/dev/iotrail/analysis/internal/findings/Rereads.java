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
  private static final double SERVED = 0.9;

  /** Any database reads its pages again, and that is a problem only once it shows in the run. */
  private static final double LEAST_SHARE_OF_WORK = 0.015;

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.byLibraryLine(
            evidence.profile(),
            each -> guilt(each, evidence),
            each -> evidence.reuse().of(each).reads())
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_BLOCKS && matters(culprit, evidence))
        .map(culprit -> describe(culprit, evidence))
        .filter(finding -> evidence.isShareOfWork(finding.saving(), LEAST_SHARE_OF_WORK))
        .toList();
  }

  private static long guilt(ContextProfile context, Evidence evidence) {
    BlockUse use = evidence.reuse().of(context);
    boolean mostly = (double) use.rereads() >= LEAST_REREAD_SHARE * (double) use.reads();
    // Loads from a mapping, and transfers, need no copy in the application while Linux has one.
    boolean copies =
        context.usage().reads() > context.usage().mappedAccesses() && !context.transfers();
    return mostly
            && (copies || 2 * use.deviceRereadNanos() > use.rereadNanos())
            && !evidence.isExplained(context)
        ? use.rereads()
        : 0;
  }

  /**
   * Small reads that take turns revisit blocks without reading any byte twice, and memory is no
   * cure if each block of it would be used less than once.
   */
  private static boolean matters(Culprit culprit, Evidence evidence) {
    BlockUse use = evidence.reuse().sum(culprit.contexts());
    long newBytes = evidence.trace().bytes(use.reads() - use.rereads());
    return culprit.sum(each -> each.usage().bytesRead() + each.usage().mappedBytesRead())
            >= 2 * newBytes
        && use.rereads() >= capacity(use, evidence);
  }

  private static long capacity(BlockUse use, Evidence evidence) {
    return Math.min(
        use.capacityFor(SERVED * (double) use.rereads()), evidence.reuse().reads().fullCapacity());
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    BlockUse use = evidence.reuse().sum(culprit.contexts());
    long capacity = capacity(use, evidence);
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    long read = usage.bytesRead() + usage.mappedBytesRead();
    String text =
        ("%s reads %s of %s %s, and %s of those blocks were read before.%s"
                + " An LRU cache of %s would serve at least nine in ten of the re-reads.")
            .formatted(
                culprit.subject(),
                bytes(read),
                files.inWords(),
                usage.reads() == 0
                    ? "through a mapping"
                    : "in "
                        + count(usage.reads(), "call")
                        + " of "
                        + bytes(usage.readSizes().median()),
                percent((double) use.rereads() / (double) use.reads()),
                20 * use.deviceRereadNanos() > use.rereadNanos()
                    ? " The device had to read them again "
                        + count(use.deviceRereads(), "time")
                        + "."
                    : "",
                bytes(evidence.trace().bytes(capacity)));
    return new Finding(
        "re-reads",
        "The same data is read many times",
        culprit,
        files,
        text,
        usage.reads() == 0
            ? "Leave Linux more memory for the page cache: raise the limit, or shrink the heap."
            : "Keep the data in memory, or give the application's own cache more room.",
        saving(culprit, evidence),
        List.of(
            new Figure("bytes_read", read),
            new Figure("reread_blocks", use.rereads()),
            new Figure("cache_bytes", evidence.trace().bytes(capacity))));
  }

  private static Finding.Saving saving(Culprit culprit, Evidence evidence) {
    double nanos = 0;
    for (ContextProfile context : culprit.contexts()) {
      BlockUse use = evidence.reuse().of(context);
      nanos +=
          evidence.nanos(
              context, use.rereadNanos(), use.rereadCalls(), evidence.trace().bytes(use.rereads()));
    }
    return evidence.saving(nanos);
  }
}
