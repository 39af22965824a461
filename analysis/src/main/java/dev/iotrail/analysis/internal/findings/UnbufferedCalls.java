package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.SmallCalls;
import java.util.List;

/** Many small reads or writes, so close together that a buffer would absorb many of them. */
enum UnbufferedCalls implements FindingCheck {
  READS("reads", "from", "Read through a buffer, such as a BufferedInputStream."),
  WRITES("writes", "to", "Write through a buffer, such as a BufferedOutputStream.");

  /** Fewer calls than this cost a few milliseconds at most. */
  private static final long LEAST_CALLS = 2_000;

  /** Below this many calls, they must also be a noticeable share of the trace. */
  private static final long ALWAYS_CALLS = 50_000;

  private static final double LEAST_SHARE = 0.02;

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
        .filter(culprit -> matters(culprit.guilt(), evidence))
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private long guilt(ContextProfile context, Evidence evidence) {
    SmallCalls small = small(context);
    return evidence.isExplained(context) || small.absorbed() < small.calls() / 3
        ? 0
        : small.absorbed();
  }

  private static boolean matters(long saved, Evidence evidence) {
    return saved >= ALWAYS_CALLS
        || (saved >= LEAST_CALLS && evidence.share(saved, 0) >= LEAST_SHARE);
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
        advice,
        evidence.share(culprit.guilt(), 0),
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
