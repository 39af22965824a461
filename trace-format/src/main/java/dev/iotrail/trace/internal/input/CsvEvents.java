package dev.iotrail.trace.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a table with a header. */
public final class CsvEvents implements EventSource {
  private final String name;
  private final CsvParser parser = new CsvParser(new CsvParserSettings());
  private final List<String> header;
  private final Map<String, TraceFile> files = new HashMap<>();
  private final Map<String, Context> contexts = new HashMap<>();

  public CsvEvents(String name, InputStream in) {
    this.name = name;
    parser.beginParsing(in, UTF_8);
    header = Arrays.asList(parser.parseNext());
  }

  @Override
  public @Nullable Event next() throws IOException {
    String[] row = parser.parseNext();
    if (row == null) {
      return null;
    }
    try {
      return new Event(
          Long.parseLong(cell(row, "time_ns", "0")),
          Long.parseLong(cell(row, "duration_ns", "0")),
          Op.valueOf(cell(row, "op", "read").toUpperCase(Locale.ROOT)),
          new TraceThread(Long.parseLong(cell(row, "process", "0")), 0, cell(row, "thread", "")),
          files.computeIfAbsent(cell(row, "file", ""), path -> new TraceFile(files.size(), path)),
          Long.parseLong(cell(row, "offset", "")),
          Long.parseLong(cell(row, "length", "")),
          contexts.computeIfAbsent(
              cell(row, "context", ""),
              text -> new Context(contexts.size(), contexts.size(), List.of())));
    } catch (IllegalArgumentException e) {
      throw new TraceException(
          name + ", line " + parser.getContext().currentLine() + ": bad row", e);
    }
  }

  private String cell(String[] row, String column, String absent) {
    int index = header.indexOf(column);
    return index < 0 || index >= row.length || row[index] == null ? absent : row[index];
  }

  @Override
  public boolean keyed() {
    return false;
  }

  @Override
  public TraceFacts facts() {
    return new TraceFacts(
        1, true, 0, 0, 0, header.contains("context"), header.contains("time_ns"), List.of());
  }

  @Override
  public void close() {
    parser.stopParsing();
  }
}
