package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/**
 * A reader that takes much of the time but few of the bytes, so a bulky reader hides it. Speeds are
 * judged by medians, since a busy machine can stall any one call.
 */
final class SlowReaders implements FindingCheck {
  private static final long LEAST_READS = 10;
  private static final long LEAST_NANOS = 20_000_000;
  private static final double LEAST_TIME_SHARE = 0.3;
  private static final double MOST_BYTE_SHARE = 0.25;

  /** How many times slower a byte must be than the bulkiest reader's. */
  private static final int SLOWER = 10;

  /** Less will do for calls that are plainly too slow to come from the page cache. */
  private static final int SLOWER_FROM_DEVICE = 3;

  private static final long DEVICE_NANOS = 20_000;
  private static final double DEVICE_NANOS_PER_BYTE = 4;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    Profile profile = evidence.profile();
    if (profile.total().bytesRead() == 0 || profile.total().nanos() == 0) {
      return List.of();
    }
    ContextProfile bulkiest =
        Ranking.top(profile.contexts(), 1, each -> each.usage().bytesRead()).get(0);
    double pace = nanosPerByte(bulkiest.usage());
    long readNanos = Blame.sum(profile.contexts(), each -> steadyNanos(each.usage()));
    return Blame.of(
            profile,
            each -> isPartOf(each, bulkiest, profile) ? 0 : guilt(each, pace, evidence),
            SlowReaders::reads)
        .stream()
        .filter(culprit -> matters(culprit, readNanos, profile))
        .map(culprit -> describe(culprit, pace, evidence))
        .toList();
  }

  /** A library that reads a short header with each page is one reader, and not two. */
  private static boolean isPartOf(
      ContextProfile context, ContextProfile bulkiest, Profile profile) {
    return !profile.path(context).intoLibrary().isEmpty()
        && profile.path(context).step(0).equals(profile.path(bulkiest).step(0))
        && context.usage().latencies().median() <= bulkiest.usage().latencies().median();
  }

  private static long guilt(ContextProfile context, double bulkPace, Evidence evidence) {
    CallTotals usage = context.usage();
    double pace = nanosPerByte(usage);
    boolean fromDevice =
        usage.latencies().median() >= DEVICE_NANOS && pace >= DEVICE_NANOS_PER_BYTE;
    boolean slow = pace > (fromDevice ? SLOWER_FROM_DEVICE : SLOWER) * bulkPace;
    // Where the trace shows that the device is the cause, other findings say so.
    boolean waits = 2 * usage.deviceNanos() > usage.nanos();
    return slow
            && !waits
            && usage.bytesRead() > 0
            && !context.transfers()
            && !evidence.isExplained(context)
        ? steadyNanos(usage)
        : 0;
  }

  private static boolean matters(Culprit culprit, long readNanos, Profile profile) {
    long bytes = culprit.sum(each -> each.usage().bytesRead());
    return culprit.sum(SlowReaders::reads) >= LEAST_READS
        && culprit.guilt() >= LEAST_NANOS
        && (double) culprit.guilt() >= LEAST_TIME_SHARE * (double) readNanos
        && (double) bytes <= MOST_BYTE_SHARE * (double) profile.total().bytesRead();
  }

  private static Finding describe(Culprit culprit, double bulkPace, Evidence evidence) {
    Profile profile = evidence.profile();
    CallTotals usage = CallTotals.sum(culprit.contexts());
    double allNanos = (double) profile.total().nanos();
    FileSet files = FileSet.of(culprit.contexts(), profile);
    String text =
        "%s spends %s on %s: %s of all I/O time, for %s of the bytes. It makes %s of %s, in %s each."
            .formatted(
                culprit.subject(),
                Durations.text(usage.nanos()),
                files.inWords(),
                percent((double) usage.nanos() / allNanos),
                percent((double) usage.bytes() / (double) profile.total().bytes()),
                count(usage.reads(), "read"),
                bytes(usage.readSizes().median()),
                Durations.text(usage.latencies().median()));
    return new Finding(
        "slow-reader",
        "A slow reader takes the time, though another takes the bytes",
        culprit,
        files,
        text,
        "Make fewer and larger reads, keep what is read again, or move the file to faster storage.",
        evidence.saving(
            evidence.nanos(culprit.contexts(), TraceOp.READ)
                - bulkPace * (double) usage.bytesRead()),
        List.of(
            new Figure("calls", usage.reads()),
            new Figure("bytes_read", usage.bytesRead()),
            new Figure("time_ns", usage.nanos()),
            new Figure("median_latency_ns", usage.latencies().median())));
  }

  /** The time of the reads, without rare stalls. */
  private static long steadyNanos(CallTotals usage) {
    return Math.min(usage.nanos(), 2 * usage.reads() * usage.latencies().median());
  }

  private static double nanosPerByte(CallTotals usage) {
    return (double) usage.latencies().median() / (double) Math.max(1, usage.readSizes().median());
  }

  private static long reads(ContextProfile context) {
    return context.usage().reads();
  }
}
