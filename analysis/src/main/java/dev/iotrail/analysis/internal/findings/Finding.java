package dev.iotrail.analysis.internal.findings;

import java.util.List;

/**
 * A problem worth acting on.
 *
 * @param kind a constant for scripts, such as {@code small-reads}
 * @param text sentences that name the call site and the file, and give the figures
 * @param saving the share of the trace's I/O that acting on it would save, from 0 to 1
 */
public record Finding(
    String kind,
    String title,
    Culprit culprit,
    FileSet files,
    String text,
    String advice,
    double saving,
    List<Figure> figures) {

  /** One of the text's numbers, for scripts. */
  public record Figure(String name, Number value) {}
}
