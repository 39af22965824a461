package dev.iotrail.analysis.internal.findings;

import dev.iotrail.analysis.internal.profile.ContextProfile;
import java.util.List;
import java.util.stream.Stream;

/**
 * A problem worth acting on.
 *
 * @param kind a constant for scripts, such as {@code small-reads}
 * @param text sentences that name the call site and the file, and give the figures
 */
public record Finding(
    String kind,
    String title,
    Culprit culprit,
    FileSet files,
    String text,
    String advice,
    Saving saving,
    List<Figure> figures) {
  /** One of the text's numbers, for scripts. */
  public record Figure(String name, Number value) {}

  /**
   * What acting on a finding would save.
   *
   * @param nanos of the threads' time in calls, but no more than the run spent on I/O; only for
   *     ranking if the trace has no durations
   * @param share of the time in all calls, from 0 to 1
   */
  public record Saving(long nanos, double share) {}

  Finding advising(String other) {
    return new Finding(kind, title, culprit, files, text, other, saving, figures);
  }

  /** Takes in the saving and the calls of another that has the same cure. */
  Finding absorbing(Finding other) {
    List<ContextProfile> symptoms =
        Stream.of(culprit.symptoms(), other.culprit.contexts(), other.culprit.symptoms())
            .flatMap(List::stream)
            .toList();
    Saving both =
        new Saving(
            saving.nanos + other.saving.nanos, Math.min(1, saving.share + other.saving.share));
    return new Finding(kind, title, culprit.causing(symptoms), files, text, advice, both, figures);
  }
}
