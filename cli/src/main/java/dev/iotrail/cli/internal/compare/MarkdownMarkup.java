package dev.iotrail.cli.internal.compare;

import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * GitHub's Markdown, in which a path or a frame can neither link, mention, format nor end a cell.
 */
final class MarkdownMarkup implements Markup {
  private static final Pattern PLAIN_WORD =
      Pattern.compile("\\(?[\\p{Alnum}][\\p{Alnum},'%-]*[.:;]?\\)?[.,:;]?|I/O");

  private final StringBuilder out = new StringBuilder();

  @Override
  public void heading(String text) {
    block("### " + prose(text) + "\n");
  }

  @Override
  public void paragraph(String text) {
    block(prose(text) + "\n");
  }

  @Override
  public void table(List<String> headings, List<List<String>> rows, boolean endsInNames) {
    List<String> rules = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      rules.add(Markup.isFigure(headings, column, endsInNames) ? "--:" : "---");
    }
    StringBuilder table = new StringBuilder(line(headings)).append(line(rules));
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>(row);
      int last = cells.size() - 1;
      if (endsInNames && !cells.get(last).isEmpty()) {
        cells.set(last, code(cells.get(last)));
      }
      table.append(line(cells));
    }
    block(table.toString());
  }

  @Override
  public String text() {
    return out.toString();
  }

  private void block(String text) {
    out.append(out.isEmpty() ? "" : "\n").append(text);
  }

  /** Some parsers take a backslash before the escape as its end, so that one is spelled out. */
  private static String line(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("\\|", "\\u005c|").replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Escapes would not stop links and mentions, which are found afterwards. Code spans do. */
  private static String prose(String text) {
    return Stream.of(text.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(
            word ->
                word.matches("[\\d.,%]+") || PLAIN_WORD.matcher(word).matches() ? word : code(word))
        .collect(Collectors.joining(" "));
  }

  private static String code(String text) {
    String plain = PlainText.escape(text);
    String fence = "`";
    while (plain.contains(fence)) {
      fence += "`";
    }
    String space = fence.length() > 1 ? " " : "";
    return fence + space + plain + space + fence;
  }
}
