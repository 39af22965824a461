package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.fixed;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.reuse.BlockUse;
import dev.iotrail.replay.internal.text.Durations;
import java.util.List;

/** Scattered access for which Linux reads far ahead, in files whose other bytes nobody uses. */
final class WastedReadAhead implements FindingCheck {
  private static final long PAGE = 4096;
  private static final long LEAST_WASTE = 4 << 20;
  private static final long LEAST_BYTES_A_USED_BYTE = 4;

  /** Without read-ahead each page is a request of its own, which takes this long on a fast disk. */
  private static final long REQUEST_NANOS = 50_000;

  @Override
  public List<Finding> find(Evidence evidence) {
    if (evidence.profile().total().deviceBytes() < LEAST_WASTE) {
      return List.of();
    }
    return LibraryFaults.of(
            evidence.profile(),
            each ->
                each.usage().deviceReads() > 0
                        && evidence.isMostlyOn(each, file -> isWasted(file, evidence))
                    ? each.usage().deviceBytes()
                    : 0,
            each -> each.usage().deviceReads())
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_WASTE && evidence.profile().timed())
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static boolean isWasted(FileProfile file, Evidence evidence) {
    // With O_DIRECT the device reads the same blocks again, but never more than a call asks for.
    long asked = file.usage().deviceReads() * (file.usage().readSizes().median() + 2 * PAGE);
    return file.usage().deviceBytes() > asked
        && file.usage().deviceBytes()
            >= LEAST_BYTES_A_USED_BYTE * usedBytes(evidence.reuse().of(file), evidence);
  }

  /** The blocks that had to come from the device: those not read before, and those read again. */
  private static long usedBytes(BlockUse use, Evidence evidence) {
    long blocksACall = use.rereads() / Math.max(1, use.rereadCalls());
    return evidence
        .trace()
        .bytes(Math.max(1, use.reads() - use.rereads() + use.deviceRereads() * blocksACall));
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    long used = usedBytes(evidence.reuse().sum(culprit.contexts()), evidence);
    double ratio = (double) usage.deviceBytes() / (double) used;
    long requests = Math.min(usage.calls(), used / evidence.trace().stream().blockSize());
    boolean mapped = usage.mappedAccesses() > usage.reads();
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s uses %s of %s in scattered places, and makes the device read %s: %s bytes for each byte used. It waits %s for that."
            .formatted(
                culprit.subject(),
                bytes(used),
                files.inWords(),
                bytes(usage.deviceBytes()),
                fixed(ratio, 1),
                Durations.text(usage.deviceNanos()));
    double waited = (double) usage.deviceNanos();
    return new Finding(
        "wasted-read-ahead",
        "Linux reads ahead what is never used",
        culprit,
        files,
        text,
        mapped
            ? "A page fault reads a whole window around its page. Use positional FileChannel.read calls, which read no further when they are scattered, or advise MADV_RANDOM for the mapping. 'iotrail steer' does that without a change to the code."
            : "Read each record in one call, since two in a row look like a scan, or lower the device's read_ahead_kb.",
        evidence.saving(Math.max(waited - (double) (requests * REQUEST_NANOS), waited / 4)),
        List.of(
            new Figure("device_bytes_read", usage.deviceBytes()),
            new Figure("bytes_used", used),
            new Figure("device_bytes_per_used_byte", ratio)));
  }
}
