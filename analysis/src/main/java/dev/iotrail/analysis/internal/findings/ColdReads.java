package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.replay.internal.text.Durations;
import java.util.List;

/** Reads that wait for the device, because Linux does not have their data in memory. */
final class ColdReads implements FindingCheck {
  private static final long LEAST_READS = 8;
  private static final long LEAST_NANOS = 20_000_000;

  /** Any program's first reads are cold, so they count only from this share of the run. */
  private static final double LEAST_SHARE_OF_RUN = 0.05;

  private static final double NANOS_A_CACHED_BYTE = 0.2;
  private static final long LARGE_REQUEST = 64 << 10;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.byLibraryLine(
            evidence.profile(),
            each ->
                each.usage().deviceReads() == 0 || evidence.isExplained(each)
                    ? 0
                    : each.usage().deviceNanos(),
            each -> each.usage().deviceReads())
        .stream()
        .filter(
            culprit ->
                culprit.guilt() >= LEAST_NANOS
                    && evidence.shareOfRun(culprit.guilt()) >= LEAST_SHARE_OF_RUN
                    && culprit.sum(each -> each.usage().deviceReads()) >= LEAST_READS)
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    long reads = usage.reads() + usage.mappedAccesses();
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s waits %s for the device to read %s of %s: %s of all I/O time. %s of its %s reach the device."
            .formatted(
                culprit.subject(),
                Durations.text(usage.deviceNanos()),
                bytes(usage.deviceBytes()),
                files.inWords(),
                percent(evidence.saving((double) usage.deviceNanos()).share()),
                count(usage.deviceReads()),
                count(reads, usage.reads() == 0 ? "mapped read" : "read"));
    boolean inOrder =
        Ranking.top(culprit.contexts(), 1, each -> each.usage().deviceNanos())
                .get(0)
                .sequentialShare()
            > 0.5;
    String advice =
        !inOrder
            ? "Read the file once in order before it is needed, if it fits in memory. Otherwise make several of these reads at a time, or use faster storage."
            : usage.deviceBytes() / usage.deviceReads() < LARGE_REQUEST
                ? "Nothing reads ahead for these, as with O_DIRECT. Read 1 MiB or so in each call."
                : "Have another thread read the file before it is needed, leave Linux the memory to keep it, or use faster storage.";
    return new Finding(
        "cold-reads",
        "Reads wait for the device",
        culprit,
        files,
        text,
        advice,
        evidence.saving(
            (double) usage.deviceNanos()
                - NANOS_A_CACHED_BYTE * (double) Math.min(usage.bytes(), usage.deviceBytes())),
        List.of(
            new Figure("calls", reads),
            new Figure("device_reads", usage.deviceReads()),
            new Figure("device_bytes_read", usage.deviceBytes()),
            new Figure("device_time_ns", usage.deviceNanos())));
  }
}
