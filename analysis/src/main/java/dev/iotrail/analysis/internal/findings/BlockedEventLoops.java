package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.LoopCalls;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** File I/O on a thread that serves many connections, and so holds them all up. */
final class BlockedEventLoops implements FindingCheck {
  /** A framework reads a few files of its own when it starts, such as the resolver's. */
  private static final long LEAST_FRAMEWORK_CALLS = 30;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public boolean onlyCostsTime() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    ToLongFunction<ContextProfile> calls = each -> isByDesign(each) ? 0 : each.loopCalls().calls();
    Map<Object, Culprit> byMethod = new LinkedHashMap<>();
    for (Culprit line : Blame.of(evidence.profile(), calls, each -> each.usage().calls())) {
      List<Frame> own = ownFrames(line.name().context());
      Object key =
          own.isEmpty()
              ? List.of()
              : List.of(own.get(0).type(), StackFrames.sourceMethod(own.get(0)));
      byMethod.merge(key, line, Culprit::join);
    }
    List<Finding> findings =
        byMethod.values().stream()
            .filter(culprit -> culprit.guilt() >= LEAST_FRAMEWORK_CALLS || !isFrameworks(culprit))
            .map(culprit -> describe(culprit, evidence))
            .toList();
    return Ranking.top(findings, findings.size(), finding -> finding.saving().nanos());
  }

  private static boolean isFrameworks(Culprit culprit) {
    Context context = culprit.name().context();
    return !context.frames().isEmpty() && ownFrames(context).isEmpty();
  }

  private static List<Frame> ownFrames(Context context) {
    return context.frames().stream()
        .filter(frame -> StackFrames.owner(frame) == StackFrames.Owner.APPLICATION)
        .toList();
  }

  /** Classes start on whichever thread needs them, and a loop sends files from memory itself. */
  private static boolean isByDesign(ContextProfile context) {
    return context.loopCalls().calls() > 0
        && context.context().frames().stream()
            .takeWhile(frame -> StackFrames.owner(frame) != StackFrames.Owner.APPLICATION)
            .anyMatch(
                frame ->
                    frame.method().equals("<clinit>")
                        || (context.usage().deviceReads() == 0
                            && (frame.type().endsWith(".DefaultFileRegion")
                                || frame.method().contains("endFile"))));
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    LoopCalls worst =
        Ranking.top(culprit.contexts(), 1, each -> each.loopCalls().longestNanos())
            .get(0)
            .loopCalls();
    long nanos = culprit.sum(each -> each.loopCalls().nanos());
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s on %s from an event loop, such as the thread %s."
                .formatted(
                    culprit.subject(),
                    count(culprit.guilt(), "call"),
                    files.inWords(),
                    Shorten.middle(worst.thread(), Shorten.LONGEST_FRAME))
            + (nanos == 0
                ? ""
                : " They hold up all its connections for %s, and the longest for %s."
                    .formatted(Durations.text(nanos), Durations.text(worst.longestNanos())));
    String means =
        worst.thread().startsWith("vert.x")
            ? "Vert.x's executeBlocking or its asynchronous fileSystem()"
            : worst.thread().matches("(reactor|webflux|parallel|single)-.*")
                ? "Reactor's Schedulers.boundedElastic()"
                : "a DefaultEventExecutorGroup for the handler in Netty's pipeline";
    return new Finding(
        "blocked-event-loop",
        "File I/O blocks an event loop",
        culprit,
        files,
        text,
        "Move the I/O to another thread, with "
            + means
            + ". Any of these calls may wait for the disk.",
        evidence.saving((double) nanos),
        List.of(
            new Figure("calls", culprit.guilt()),
            new Figure("time_ns", nanos),
            new Figure("longest_ns", worst.longestNanos())));
  }
}
