package dev.iotrail.analysis.internal.findings;

import static dev.iotrail.replay.internal.text.Numbers.bytes;
import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.findings.Finding.Figure;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.trace.TraceOp;
import java.util.List;

/** A file that is opened again for each use. */
final class Reopening implements FindingCheck {
  static final String KIND = "reopening";
  static final long LEAST_OPENS = 100;
  static final long OPENS_A_PATH = 10;

  /** A use that reads this share of the file could as well have kept what it read. */
  private static final double MOST_OF_THE_FILE = 0.5;

  @Override
  public boolean needsOffsets() {
    return false;
  }

  @Override
  public List<Finding> find(Evidence evidence) {
    return Repetition.of(evidence, each -> opens(each, evidence), OPENS_A_PATH).stream()
        .filter(culprit -> culprit.guilt() >= LEAST_OPENS)
        .map(culprit -> describe(culprit, evidence))
        .toList();
  }

  /** Opens that make a new file, or discard the old one's bytes, are not for using it again. */
  private static long opens(ContextProfile context, Evidence evidence) {
    long opens = context.usage().calls(TraceOp.OPEN);
    return opens > 0
            && context.openings().fileBytes() == 0
            && !evidence.isMostlyOn(
                context, file -> file.files() == 1 && file.usage().writes() == 0)
        ? 0
        : opens;
  }

  private static Finding describe(Culprit culprit, Evidence evidence) {
    List<FileProfile> opened = evidence.files(culprit.contexts());
    long read = culprit.sum(each -> each.openings().bytesRead());
    long written = opened.stream().mapToLong(file -> file.usage().bytesWritten()).sum();
    long sizes = opened.stream().mapToLong(file -> file.history().size()).sum();
    List<ContextProfile> users = evidence.mostlyOn(opened);
    // A walk reads again because of its buffer, which is a finding of its own.
    boolean walks =
        2
                * Blame.sum(
                    users,
                    each ->
                        each.overlaps().backward() || each.overlaps().forward()
                            ? each.usage().bytesRead()
                            : 0)
            > read;
    boolean rereads =
        !walks
            && read > 0
            && (read >= OPENS_A_PATH / 2 * (sizes + written)
                || (written <= sizes
                    && (double) read
                        >= MOST_OF_THE_FILE
                            * (double) culprit.sum(each -> each.openings().fileBytes())));
    double nanos =
        evidence.nanos(culprit.contexts(), TraceOp.OPEN)
            + (double)
                culprit.sum(
                    each ->
                        each.openings().closeNanos() + (rereads ? each.openings().readNanos() : 0));
    List<ContextProfile> readers =
        rereads ? users.stream().filter(each -> each.usage().reads() > 0).toList() : List.of();
    if (!evidence.profile().timed()) {
      nanos += evidence.nanos(readers, TraceOp.READ);
    }
    FileSet files = FileSet.of(culprit.contexts(), evidence.profile());
    String text =
        "%s opens %s %s%s."
            .formatted(
                culprit.subject(),
                files.inWords(),
                count(culprit.guilt(), "time"),
                rereads
                    ? ", and reads %s from the %s that is there"
                        .formatted(bytes(read), bytes(sizes))
                    : "");
    // Readers that waste calls within each use have a problem of their own.
    List<ContextProfile> plainReaders =
        readers.stream()
            .filter(each -> each.smallReads().absorbed() < each.usage().reads() / 2)
            .toList();
    return new Finding(
        KIND,
        "A file is opened again for each use",
        culprit.causing(plainReaders),
        files,
        text,
        rereads
            ? "Read it once and keep the result. If it can change, read it again only when its modification time has changed."
            : "Open it once, and keep it open.",
        evidence.saving(nanos * (1 - (double) opened.size() / (double) culprit.guilt())),
        List.of(
            new Figure("opens", culprit.guilt()),
            new Figure("distinct_paths", opened.size()),
            new Figure("bytes_read", read)));
  }
}
