package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileHistory;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** A file that is made, written and deleted for each item, where memory would do. */
final class TemporaryFiles implements FindingCheck {
  private static final long LEAST_FILES = 30;

  /** Files that exist together, as the runs of a sort do, hold what memory could not. */
  private static final long FILES_PER_ALIVE = 4;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return LibraryFaults.byMethod(
            evidence.profile(), TemporaryFiles::guilt, each -> each.usage().calls(TraceOp.OPEN))
        .stream()
        .filter(culprit -> culprit.guilt() >= LEAST_FILES)
        .filter(culprit -> !areJournals(temporaryFiles(culprit, evidence)))
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  private static long guilt(ContextProfile context) {
    FileHistory.Creations made = context.creations();
    return made.temporary() >= FILES_PER_ALIVE * made.mostAlive() ? made.temporary() : 0;
  }

  /** A file that is synced is there to outlast a crash, which memory could not. */
  private static boolean areJournals(List<FileProfile> files) {
    long syncs = files.stream().mapToLong(file -> file.usage().syncs()).sum();
    return syncs > 0 && syncs >= files.stream().mapToLong(FileProfile::files).sum();
  }

  private static List<FileProfile> temporaryFiles(Culprit culprit, Evidence evidence) {
    return evidence.files(culprit.contexts()).stream()
        .filter(file -> file.history().temporary())
        .toList();
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    List<FileProfile> temporary = temporaryFiles(culprit, evidence);
    List<ContextProfile> users = evidence.mostlyOn(temporary);
    CallTotals usage = CallTotals.sum(users);
    long written = usage.bytesWritten() + usage.mappedBytesWritten();
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s makes %s, such as %s, that are written and then thrown away. They take %s and %s written, and no byte stays."
            .formatted(
                culprit.subject(),
                count(culprit.guilt(), "file"),
                files.example(),
                count(usage.calls(), "call"),
                bytes(written));
    return new Finding(
        "temporary-files",
        "A temporary file for each item",
        culprit.causing(users),
        files,
        text,
        "Keep small items in memory, and use a file only for those that are too large.",
        evidence.saving(evidence.nanos(users, TraceOp.values())),
        List.of(
            new Figure("files", culprit.guilt()),
            new Figure("calls", usage.calls()),
            new Figure("bytes_written", written)));
  }
}
