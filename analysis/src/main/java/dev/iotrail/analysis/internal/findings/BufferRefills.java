package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.fixed;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Overlaps;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** Reads that keep covering what was only just read, as a buffer does on a backward walk. */
final class BufferRefills implements FindingCheck {
  private static final long LEAST_CALLS = 100;
  private static final long LEAST_BYTES = 512 * 1024;

  /** The share of a context's reads that must overlap one of the last few. */
  private static final double LEAST_OVERLAPPING = 0.4;

  private static final double LEAST_AMPLIFICATION = 1.8;

  private enum Walk {
    BACKWARD(
        "backward-walk",
        "A buffer is refilled at each step of a backward walk",
        "walks backward over",
        "Fill the buffer with the bytes before the position, and keep it while the walk is in it."),
    FORWARD(
        "overlapping-reads",
        "A buffer is refilled before it is used up",
        "steps forward over",
        "Keep the buffer across a seek that stays inside it, or read only what is needed."),
    IN_PLACE(
        "repeated-reads",
        "The same bytes are read again and again",
        "keeps returning to the same bytes of",
        "Read them once, and keep them in memory.");

    final String kind;
    final String title;
    final String verb;
    final String advice;

    Walk(String kind, String title, String verb, String advice) {
      this.kind = kind;
      this.title = title;
      this.verb = verb;
      this.advice = advice;
    }

    static Walk of(Overlaps overlaps) {
      return overlaps.backward() ? BACKWARD : overlaps.forward() ? FORWARD : IN_PLACE;
    }
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.of(
            evidence.profile(),
            each -> evidence.isExplained(each) ? 0 : guilt(each),
            each -> each.usage().reads())
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_BYTES && matters(culprit))
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static long guilt(ContextProfile context) {
    long overlapping = context.transfers() ? 0 : context.overlaps().calls();
    return (double) overlapping >= LEAST_OVERLAPPING * (double) context.usage().reads()
        ? context.usage().bytesRead()
        : 0;
  }

  private static boolean matters(Culprit culprit) {
    Overlaps overlaps = overlaps(culprit);
    long distinct = culprit.guilt() - overlaps.repeatedBytes();
    return overlaps.calls() >= LEAST_CALLS
        && (double) culprit.guilt() >= LEAST_AMPLIFICATION * (double) distinct;
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    CallTotals usage = CallTotals.sum(culprit.contexts());
    Overlaps overlaps = overlaps(culprit);
    long distinct = Math.max(1, usage.bytesRead() - overlaps.repeatedBytes());
    double amplification = (double) usage.bytesRead() / (double) distinct;
    Walk walk = Walk.of(overlaps);
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s %s %s in %s of %s. It reads %s to cover %s: %s bytes read per distinct byte."
            .formatted(
                culprit.subject(),
                walk.verb,
                files.inWords(),
                count(usage.reads(), "read"),
                bytes(usage.readSizes().median()),
                bytes(usage.bytesRead()),
                bytes(distinct),
                amplification < 100 ? fixed(amplification, 1) : count(Math.round(amplification)));
    return new Finding(
        walk.kind,
        walk.title,
        culprit,
        files,
        text,
        walk.advice,
        saving(culprit, overlaps, evidence),
        List.of(
            new Figure("calls", usage.reads()),
            new Figure("bytes_read", usage.bytesRead()),
            new Figure("distinct_bytes", distinct),
            new Figure("bytes_per_distinct_byte", amplification)));
  }

  private static Finding.Saving saving(Culprit culprit, Overlaps overlaps, Evidence evidence) {
    double wasted = (double) overlaps.repeatedBytes() / (double) culprit.guilt();
    return evidence.saving(wasted * evidence.nanos(culprit.contexts(), TraceOp.READ));
  }

  private static Overlaps overlaps(Culprit culprit) {
    Overlaps sum = new Overlaps();
    culprit.contexts().forEach(context -> sum.addAll(context.overlaps()));
    return sum;
  }
}
