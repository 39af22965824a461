package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.input.InputLimits;
import dev.iotrail.trace.internal.input.IntegerParser;
import dev.iotrail.trace.internal.input.LineReader;
import dev.iotrail.trace.internal.input.SampleLine;
import dev.iotrail.trace.internal.input.TextHash;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cursor over a table's rows, which reads their fields and says where a bad one is. */
final class RowCursor {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?\\d{0,30}[.,]?\\d{1,30}([eE][-+]?\\d{1,2})?");

  private static final Set<String> TOTALS =
      Set.of("Total", "TOTAL", "Totals", "Grand Total", "Sum");

  private record Row(long line, List<String> cells) {}

  private final TraceInput input;
  private final LineReader lines;
  private final RowSplitter splitter;
  private final ColumnLayout layout;
  private List<String> cells = List.of();
  private long line;

  /** The row that was read to see whether the current one is the last. */
  private @Nullable Row after;

  RowCursor(TraceInput input, RowSplitter splitter, ColumnLayout layout, long firstLine)
      throws IOException {
    this.input = input;
    this.splitter = splitter;
    this.layout = layout;
    lines = new LineReader(input);
    lines.skip(firstLine - 1);
  }

  boolean next() throws IOException {
    if (after != null) {
      moveTo(after);
      after = null;
      return true;
    }
    if (!read()) {
      return false;
    }
    // "Total" may be a key, but its row of sums would stand for as many requests as all the rest.
    boolean summed = !layout.keyed() || layout.has(ColumnRole.REPEATS);
    if (!summed || cells.isEmpty() || !TOTALS.contains(cells.get(0))) {
      return true;
    }
    Row total = new Row(line, cells);
    if (!read()) {
      input.warn("took line " + total.line() + " for a row of totals, and left it out");
      return false;
    }
    after = new Row(line, cells);
    moveTo(total);
    return true;
  }

  private void moveTo(Row row) {
    line = row.line();
    cells = row.cells();
  }

  private boolean read() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      line = lines.number();
      if (SampleLine.isEmptyRow(text)) {
        continue;
      }
      if (SampleLine.isComment(text)) {
        warnIfRow(text);
        continue;
      }
      List<String> split =
          splitter.split(splitter.endsInQuotes(text, false) ? continued(text) : text);
      if (split == null) {
        throw input.error(
            line, "the row has more columns than the limit of " + RowSplitter.MAX_COLUMNS);
      }
      cells = split;
      layout.mend(cells, splitter.separator);
      if (!layout.header.isEmpty() && cells.size() > layout.header.size()) {
        throw input.error(
            line,
            "the row has "
                + cells.size()
                + " fields and the header "
                + layout.header.size()
                + "; a field that holds the separator needs quotes");
      }
      if (!layout.isHeader(cells)) {
        return true;
      }
    }
    return false;
  }

  private void warnIfRow(String comment) {
    List<String> split = splitter.split(comment);
    if (split != null
        && split.size() == layout.header.size()
        && split.stream().anyMatch(cell -> IntegerParser.plain(cell) >= 0)) {
      input.warn(
          "rows that start with # were left out as comments; quote a name that starts with it");
    }
  }

  private String continued(String first) throws IOException {
    StringBuilder row = new StringBuilder(first);
    for (boolean open = true; open; ) {
      row.append(lines.ending());
      String more = lines.next();
      if (more == null || row.length() > InputLimits.LINE_BYTES) {
        throw input.error(
            line,
            "a quote is not closed"
                + (more == null
                    ? ""
                    : " within the limit of " + (InputLimits.LINE_BYTES >> 20) + " MiB a row"));
      }
      row.append(more);
      open = splitter.endsInQuotes(more, true);
    }
    return row.toString();
  }

  /** A field's text; empty if the table or the row has none. */
  String text(ColumnRole field) {
    ColumnLayout.Column column = layout.column(field);
    if (column == null) {
      return "";
    }
    List<Integer> indexes = column.indexes();
    return indexes.size() == 1
        ? cell(indexes.get(0))
        : indexes.stream().map(this::cell).collect(Collectors.joining("_"));
  }

  private String cell(int index) {
    return index < cells.size() ? SpreadsheetText.unguard(cells.get(index)) : "";
  }

  /** A field that must be a whole number, 0 or more. */
  long natural(ColumnRole field) throws TraceException {
    String text = text(field);
    long plain = IntegerParser.plain(text);
    if (plain >= 0 && scale(field) == 1) {
      return plain;
    }
    BigInteger number = plain >= 0 ? BigInteger.valueOf(plain) : integer(text);
    if (number == null) {
      throw error(field, text.isEmpty() ? "it is missing" : IntegerParser.complaint(text));
    }
    number = number.multiply(BigInteger.valueOf(scale(field)));
    if (number.signum() < 0 || number.bitLength() >= Long.SIZE) {
      throw error(
          field,
          TraceInput.quote(text)
              + (number.signum() < 0 ? " is negative" : " is past the limit of 2^63"));
    }
    return number.longValue();
  }

  /** A field that must be true or false, or 1 or 0. */
  boolean flag(ColumnRole field) throws TraceException {
    String text = text(field);
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(text);
    }
    long number = natural(field);
    if (number > 1) {
      throw error(field, TraceInput.quote(text) + " is not true, false, 1 or 0");
    }
    return number == 1;
  }

  long key() throws TraceException {
    String text = text(ColumnRole.KEY);
    if (text.isEmpty() || IntegerParser.isRounded(text)) {
      throw error(ColumnRole.KEY, text.isEmpty() ? "it is missing" : IntegerParser.complaint(text));
    }
    long plain = IntegerParser.plain(text);
    if (plain >= 0) {
      return plain;
    }
    BigInteger number = integer(text);
    return number == null ? TextHash.of(text) : IntegerParser.key(number);
  }

  /** A time, or 0 if there is none. It may overflow, which leaves differences right. */
  long nanos(ColumnRole field) throws TraceException {
    String text = text(field);
    long plain = text.isEmpty() ? 0 : IntegerParser.plain(text);
    if (plain >= 0) {
      return plain * scale(field);
    }
    BigInteger whole = scale(field) == 1 || !DECIMAL.matcher(text).matches() ? integer(text) : null;
    if (whole != null) {
      return whole.longValue() * scale(field);
    }
    if (!DECIMAL.matcher(text).matches()) {
      throw error(field, TraceInput.quote(text) + " is not a number");
    }
    return new BigDecimal(text.replace(',', '.'))
        .multiply(BigDecimal.valueOf(scale(field)))
        .longValue();
  }

  TraceException error(ColumnRole field, String cause) {
    return input.error(line, "field " + field.label() + ": " + cause);
  }

  private @Nullable BigInteger integer(String text) {
    return IntegerParser.parse(text, splitter.separator == ',');
  }

  private long scale(ColumnRole field) {
    ColumnLayout.Column column = layout.column(field);
    return column == null ? 1 : column.scale();
  }
}
