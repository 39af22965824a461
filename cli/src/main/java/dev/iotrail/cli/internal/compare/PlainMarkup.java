package dev.iotrail.cli.internal.compare;

import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.internal.PlainText;
import java.util.List;

/** For a terminal or a log. */
final class PlainMarkup implements Markup {
  private final StringBuilder out = new StringBuilder();

  @Override
  public void heading(String text) {
    out.append(out.isEmpty() ? "" : "\n").append(PlainText.escape(text)).append('\n');
  }

  @Override
  public void paragraph(String text) {
    out.append(PlainText.escape(text)).append('\n');
  }

  @Override
  public void table(List<String> headings, List<List<String>> rows, boolean endsInNames) {
    TextTable table = new TextTable();
    for (int column = 0; column < headings.size(); column++) {
      if (Markup.isFigure(headings, column, endsInNames)) {
        table.right(headings.get(column));
      } else {
        table.left(headings.get(column));
      }
    }
    rows.forEach(table::row);
    out.append(table.text());
  }

  @Override
  public String text() {
    return out.toString();
  }
}
