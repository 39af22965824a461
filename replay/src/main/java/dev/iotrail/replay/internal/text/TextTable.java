package dev.iotrail.replay.internal.text;

import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns of plain text. Every cell is escaped, so it may hold users' text. */
public final class TextTable {
  private final List<String> headings = new ArrayList<>();
  private final List<Boolean> alignedRight = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a column of text. */
  public TextTable left(String heading) {
    return column(heading, false);
  }

  /** Adds a column of numbers. */
  public TextTable right(String heading) {
    return column(heading, true);
  }

  public TextTable row(String... cells) {
    return row(List.of(cells));
  }

  public TextTable row(List<String> cells) {
    if (cells.size() != headings.size()) {
      throw new IllegalArgumentException(
          cells.size() + " cells in " + headings.size() + " columns");
    }
    rows.add(cells.stream().map(PlainText::escape).toList());
    return widenFor(cells);
  }

  /** Makes the columns wide enough for these cells, without adding a row. */
  public TextTable widenFor(List<String> cells) {
    for (int column = 0; column < cells.size(); column++) {
      widths.set(column, Math.max(widths.get(column), width(PlainText.escape(cells.get(column)))));
    }
    return this;
  }

  /** How many lines it has, the headings' included. */
  public int lines() {
    return rows.size() + 1;
  }

  /** Its lines, each with its line end. */
  public String text() {
    return textFrom(0);
  }

  public String textFrom(int firstLine) {
    StringBuilder out = new StringBuilder();
    for (int line = firstLine; line < lines(); line++) {
      append(line == 0 ? headings : rows.get(line - 1), out);
    }
    return out.toString();
  }

  private void append(List<String> cells, StringBuilder out) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.size(); column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths.get(column) - width(cell));
      boolean right = alignedRight.get(column);
      line.append(right ? padding : cell).append(right ? cell : padding).append("  ");
    }
    out.append(line.toString().stripTrailing()).append('\n');
  }

  private TextTable column(String heading, boolean right) {
    headings.add(PlainText.escape(heading));
    widths.add(width(PlainText.escape(heading)));
    alignedRight.add(right);
    return this;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
