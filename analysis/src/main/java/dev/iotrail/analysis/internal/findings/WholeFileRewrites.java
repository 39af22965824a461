package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileHistory;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.trace.TraceOp;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A path whose whole contents are written again and again, in place or through a rename. */
final class WholeFileRewrites implements FindingCheck {
  private static final long LEAST_PASSES = 10;

  /** A file that grows by each pass is on average half its last size. */
  private static final double LEAST_OF_EACH_PASS = 0.3;

  /** Overwriting less than this in place is as cheap as an update can be. */
  private static final long LEAST_IN_PLACE = 16 << 10;

  /** Below this, it is a file's syncs that cost, and not its bytes. */
  private static final long LEAST_SYNCED = 16 << 10;

  @Override
  public List<Finding> find(Evidence evidence) {
    Predicate<FileProfile> counts = file -> isRewritten(file) && !isSmallAndSynced(file);
    return LibraryFaults.byMethod(
            evidence.profile(),
            each ->
                each.usage().writes() == 0
                        || evidence.isExplained(each)
                        || !evidence.isMostlyOn(each, counts)
                    ? 0
                    : each.usage().bytesWritten(),
            each -> each.usage().writes())
        .stream()
        .flatMap(culprit -> describe(culprit, counts, evidence).stream())
        .toList();
  }

  static boolean isRewritten(FileProfile file) {
    FileHistory history = file.history();
    boolean replaced = 2 * (history.truncations() + file.files()) >= history.passes();
    return history.passes() >= LEAST_PASSES
        && (replaced || history.size() >= LEAST_IN_PLACE)
        && (double) file.usage().bytesWritten()
            >= LEAST_OF_EACH_PASS * (double) history.passes() * (double) history.size();
  }

  private static boolean isSmallAndSynced(FileProfile file) {
    return 2 * file.usage().syncs() >= file.history().passes()
        && file.usage().bytesWritten() < LEAST_SYNCED * file.history().passes();
  }

  private static Optional<Finding> describe(
      Culprit culprit, Predicate<FileProfile> counts, Evidence evidence) {
    List<FileProfile> rewritten =
        evidence.files(culprit.contexts()).stream().filter(counts).toList();
    long passes = rewritten.stream().mapToLong(file -> file.history().passes()).sum();
    long written = rewritten.stream().mapToLong(file -> file.usage().bytesWritten()).sum();
    long stays = Math.max(1, rewritten.stream().mapToLong(file -> file.history().size()).sum());
    List<ContextProfile> writers =
        evidence.mostlyOn(rewritten).stream().filter(each -> each.usage().reads() == 0).toList();
    double nanos =
        evidence.nanos(writers, TraceOp.values())
            * (1 - (double) rewritten.size() / (double) passes);
    // Whoever wrote the file first, or now and then, is not at fault.
    if (culprit.guilt() < written / LEAST_PASSES + 1
        || !evidence.isFrequent(passes / rewritten.size(), (long) nanos)) {
      return Optional.empty();
    }
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s writes %s from the start %s. That is %s for the %s that stay: %s bytes written for each."
            .formatted(
                culprit.subject(),
                files.inWords(),
                count(passes, "time"),
                bytes(written),
                bytes(stays),
                count(written / stays));
    return Optional.of(
        new Finding(
            "whole-file-rewrites",
            "A whole file is written again and again",
            culprit.causing(writers),
            files,
            text,
            "Gather the changes and write the file once, or append each change to a log.",
            evidence.saving(nanos),
            List.of(
                new Figure("rewrites", passes),
                new Figure("bytes_written", written),
                new Figure("bytes_kept", stays),
                new Figure("bytes_per_kept_byte", (double) written / (double) stays))));
  }
}
