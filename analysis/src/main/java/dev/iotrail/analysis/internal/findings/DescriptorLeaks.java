package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.ThreadProfile;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** Opens that are never closed, beyond the files that a program may well keep open. */
final class DescriptorLeaks implements FindingCheck {
  /**
   * Of files that are open already. Each of a pool's threads may keep one, so several need more.
   */
  private static final long LEAST_TWICE = 20;

  private static final long LEAST_TWICE_ON_THREADS = 100;

  /** Of distinct files that are used once at most. */
  private static final long LEAST_ABANDONED = 100;

  /** These keep a descriptor for each of a store's files, by design. */
  private static final List<String> STORES =
      List.of("org.apache.kafka.", "kafka.", "org.apache.lucene.");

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
    Profile profile = evidence.profile();
    boolean closesSeen =
        !profile.facts().recordings().isEmpty() || profile.total().calls(TraceOp.CLOSE) > 0;
    if (!closesSeen || profile.facts().dropped() > 0) {
      return List.of();
    }
    long processes =
        profile.threads().stream().mapToLong(ThreadProfile::process).distinct().count();
    return Blame.of(
            profile, each -> each.openings().unclosed(), each -> each.usage().calls(TraceOp.OPEN))
        .stream()
        .filter(culprit -> leaks(culprit, profile.facts().recordings().isEmpty() ? processes : 1))
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static boolean leaks(Culprit culprit, long processes) {
    boolean threads = culprit.contexts().stream().anyMatch(ContextProfile::severalThreads);
    if (culprit.sum(each -> each.openings().unclosedTwice())
        >= (threads ? LEAST_TWICE_ON_THREADS : LEAST_TWICE)) {
      return true;
    }
    long abandoned = culprit.sum(each -> each.openings().abandoned());
    return abandoned >= LEAST_ABANDONED * processes
        && 2 * abandoned >= culprit.guilt()
        && STORES.stream().noneMatch(store -> Remedies.goesThrough(culprit, store));
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    long opens = culprit.sum(each -> each.usage().calls(TraceOp.OPEN));
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s of %s, and %s closed. Each holds a descriptor until the garbage collector finds it, if it ever does."
            .formatted(
                culprit.subject(),
                count(opens, "open"),
                files.inWords(),
                culprit.guilt() == opens
                    ? "none is"
                    : count(culprit.guilt()) + " of them are never");
    return new Finding(
        "descriptor-leak",
        "Files are opened and never closed",
        culprit,
        files,
        text,
        "Close each with try-with-resources, or the process will fail with \"Too many open files\".",
        evidence.saving(
            evidence.nanos(culprit.contexts(), TraceOp.OPEN)
                * (double) culprit.guilt()
                / (double) opens),
        List.of(new Figure("opens", opens), new Figure("unclosed", culprit.guilt())));
  }
}
