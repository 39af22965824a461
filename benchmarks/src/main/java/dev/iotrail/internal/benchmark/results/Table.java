package dev.iotrail.internal.benchmark.results;

import dev.iotrail.internal.benchmark.Commands;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table. A cell that is a list stands for its items. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(Object... titles) {
    row(titles);
    int columns = Commands.words(titles).size();
    text.append("\n|").append(String.join("", Collections.nCopies(columns, "---|")));
  }

  void row(Object... cells) {
    List<String> words = Commands.words(cells);
    text.append(text.isEmpty() ? "| " : "\n| ").append(String.join(" | ", words)).append(" |");
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static String code(String name) {
    return "`" + name + "`";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
