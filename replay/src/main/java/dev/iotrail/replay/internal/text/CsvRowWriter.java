package dev.iotrail.replay.internal.text;

import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;

/** CSV with a header, one line a row, in which no text can become a spreadsheet's formula. */
public final class CsvRowWriter implements RowWriter {
  private final Writer out;
  private final List<String> columns;
  private boolean started;

  public CsvRowWriter(Writer out, List<String> columns) {
    this.out = out;
    this.columns = columns;
  }

  @Override
  public void add(List<?> values) throws IOException {
    if (!started) {
      started = true;
      add(columns);
    }
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (Object value : values) {
      line.add(cell(value));
    }
    out.write(line.toString());
  }

  @Override
  public void close() throws IOException {
    out.flush();
  }

  private static String cell(Object value) {
    if (value.equals(ABSENT)) {
      return "";
    }
    if (value instanceof Number) {
      return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }
    String text = PlainText.escape(value.toString());
    String start = text.strip();
    if (start.length() > 1 && "=+-@".indexOf(start.charAt(0)) >= 0) {
      text = "'" + text;
    }
    boolean plain = !text.contains(",") && !text.contains("\"") && !text.contains(";");
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
