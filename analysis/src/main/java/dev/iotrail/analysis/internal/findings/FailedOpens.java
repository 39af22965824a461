package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** Looking for a file by trying to open it in one place after another. */
final class FailedOpens implements FindingCheck {
  private static final long LEAST_FAILURES = 300;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.byMethod(evidence.profile(), FailedOpens::failures, FailedOpens::failures)
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_FAILURES)
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static long failures(ContextProfile context) {
    return context.usage().calls(TraceOp.FAILED_OPEN);
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    long paths = Repetition.paths(evidence, culprit.contexts());
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s that fail, and each throws an exception. It tries %s, such as %s."
            .formatted(
                culprit.subject(),
                count(culprit.guilt(), "open"),
                count(paths, "distinct path"),
                files.example());
    return new Finding(
        "failed-opens",
        "Files are looked for by opening them",
        culprit,
        files,
        text,
        culprit.guilt() >= 2 * paths
            ? "Remember where each file was found, and which do not exist."
            : "List each folder once and look the names up in a set, or search fewer places.",
        evidence.saving(evidence.nanos(culprit.contexts(), TraceOp.FAILED_OPEN)),
        List.of(new Figure("calls", culprit.guilt()), new Figure("distinct_paths", paths)));
  }
}
