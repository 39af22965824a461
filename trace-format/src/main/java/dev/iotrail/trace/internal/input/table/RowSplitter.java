package dev.iotrail.trace.internal.input.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits rows at one separator, with the quoting of RFC 4180. */
final class RowSplitter {
  /** A space stands for any run of spaces and tabs. */
  static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|', ' ');

  static final int MAX_COLUMNS = 4096;

  final char separator;
  private @Nullable CsvParser parser;

  RowSplitter(char separator) {
    this.separator = separator;
  }

  /** Returns the cells up to the last that holds something, or null if there are too many. */
  @Nullable List<String> split(String row) {
    List<String> cells = row.indexOf('"') < 0 ? unquoted(row) : quoted(row);
    if (cells == null || cells.size() > MAX_COLUMNS) {
      return null;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Whether a quoted cell is still open after this line, given whether one was open before it. */
  boolean endsInQuotes(String line, boolean open) {
    if (line.indexOf('"') < 0) {
      return open;
    }
    boolean inside = open;
    boolean mayOpen = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && (inside || mayOpen)) {
        inside = !inside;
        mayOpen = true;
      } else if (!inside) {
        mayOpen = c == separator || (mayOpen && c <= ' ');
      }
    }
    return inside;
  }

  /** Most rows have no quotes, and splitting those here is several times faster. */
  private List<String> unquoted(String row) {
    String text = separator == ' ' ? row.replace('\t', ' ') : row;
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int end = text.indexOf(separator, start);
      end = end < 0 ? text.length() : end;
      if (end > start || separator != ' ') {
        cells.add(trim(text, start, end));
      }
      start = end + 1;
    }
    return cells;
  }

  private static String trim(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00a0';
  }

  private @Nullable List<String> quoted(String row) {
    try {
      String[] cells = parser().parseLine(row);
      List<String> kept = new ArrayList<>();
      for (String cell : cells == null ? new String[0] : cells) {
        if (cell != null || separator != ' ') {
          kept.add(cell == null ? "" : cell);
        }
      }
      return kept;
    } catch (TextParsingException e) {
      parser = null;
      return null;
    }
  }

  private CsvParser parser() {
    if (parser == null) {
      CsvParserSettings settings = new CsvParserSettings();
      settings.getFormat().setDelimiter(separator);
      settings.getFormat().setLineSeparator("\n");
      settings.setCommentProcessingEnabled(false);
      settings.setNormalizeLineEndingsWithinQuotes(false);
      settings.setReadInputOnSeparateThread(false);
      settings.setInputBufferSize(8192);
      settings.setEmptyValue("");
      settings.setMaxCharsPerColumn(-1);
      settings.setMaxColumns(MAX_COLUMNS);
      parser = new CsvParser(settings);
    }
    return parser;
  }
}
