package dev.iotrail.cli.internal.compare;

import java.util.List;

/** Builds a document of headings, paragraphs and tables, in which users' text stays text. */
interface Markup {
  void heading(String text);

  void paragraph(String text);

  /** The first column holds words, the last may hold names from a trace, and the rest figures. */
  void table(List<String> headings, List<List<String>> rows, boolean endsInNames);

  String text();

  static boolean isFigure(List<String> headings, int column, boolean endsInNames) {
    return column > 0 && !(endsInNames && column == headings.size() - 1);
  }
}
