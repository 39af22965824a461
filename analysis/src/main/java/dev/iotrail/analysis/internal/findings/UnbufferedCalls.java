package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.SmallCalls;
import dev.iotrail.trace.Frame;
import java.util.List;

/** Many small reads or writes, so close together that a buffer would absorb many of them. */
enum UnbufferedCalls implements FindingCheck {
  READS("reads", "from", "Read through a buffer, such as a BufferedInputStream."),
  WRITES("writes", "to", "Write through a buffer, such as a BufferedOutputStream.");

  /** Fewer calls than this cost a few milliseconds at most. */
  private static final long LEAST_CALLS = 2_000;

  /** The bytes that a buffer gathers still have to be copied by the kernel. */
  private static final double NANOS_A_BYTE = 0.3;

  private final String noun;
  private final String preposition;
  private final String advice;

  UnbufferedCalls(String noun, String preposition, String advice) {
    this.noun = noun;
    this.preposition = preposition;
    this.advice = advice;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.of(evidence.profile(), context -> guilt(context, evidence), this::calls)
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_CALLS)
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private long guilt(ContextProfile context, Evidence evidence) {
    SmallCalls small = small(context);
    return evidence.isExplained(context) || small.absorbed() < small.calls() / 3
        ? 0
        : small.absorbed();
  }

  private Finding.Saving saving(Culprit culprit, Evidence evidence) {
    double nanos = 0;
    for (ContextProfile context : culprit.contexts()) {
      SmallCalls small = small(context);
      nanos +=
          evidence.nanos(context, small.absorbedNanos(), small.absorbed(), 0)
              - NANOS_A_BYTE * (double) small.bytes();
    }
    return evidence.saving(nanos);
  }

  /** A buffered stream fits only above a stream, and does nothing for one that is flushed. */
  private String advice(Culprit culprit) {
    List<Frame> frames = Remedies.beneathApplication(culprit).toList();
    if (frames.stream()
            .anyMatch(
                frame ->
                    frame.method().equals("flush") || frame.type().equals("java.io.PrintStream"))
        && this == WRITES) {
      return "Each record is flushed at once. Write through a buffer, without auto-flush, and flush once for many.";
    }
    String called = frames.isEmpty() ? "" : frames.get(0).type();
    if (called.endsWith(".RandomAccessFile") || called.contains("FileChannel")) {
      return this == READS
          ? "Read 8 KiB or more at a time into a ByteBuffer and take the fields from that, or map the file."
          : "Gather the fields in a ByteBuffer, and write 8 KiB or more at a time.";
    }
    return advice;
  }

  private Finding describe(Culprit culprit, Evidence evidence) {
    long calls = culprit.sum(context -> small(context).calls());
    long size =
        Math.round((double) culprit.sum(context -> small(context).bytes()) / (double) calls);
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s %s of %s on average %s %s. A buffer of %s would save %s of these calls."
            .formatted(
                culprit.subject(),
                count(calls),
                noun,
                count(size, "byte"),
                preposition,
                files.inWords(),
                bytes(SmallCalls.BUFFER_BYTES),
                count(culprit.guilt()));
    return new Finding(
        "small-" + noun,
        "Small " + noun + " without a buffer",
        culprit,
        files,
        text,
        advice(culprit),
        saving(culprit, evidence),
        List.of(
            new Figure("calls", calls),
            new Figure("mean_bytes", size),
            new Figure("calls_saved", culprit.guilt())));
  }

  private SmallCalls small(ContextProfile context) {
    return this == READS ? context.smallReads() : context.smallWrites();
  }

  private long calls(ContextProfile context) {
    return this == READS ? context.usage().reads() : context.usage().writes();
  }
}
