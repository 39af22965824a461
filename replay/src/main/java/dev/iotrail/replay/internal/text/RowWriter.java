package dev.iotrail.replay.internal.text;

import dev.iotrail.cli.internal.replay.JsonRowWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Rows for programs to read. With no row, nothing is written. Closing leaves the writer open. */
public interface RowWriter extends Closeable {
  static RowWriter csv(Writer out, List<String> columns) {
    return new CsvRowWriter(out, columns);
  }

  /** One array, with an object for each row. */
  static RowWriter json(Writer out, List<String> columns) {
    return new JsonRowWriter(out, columns);
  }

  /** Adds a row of strings and finite numbers, one for each column. */
  void add(List<?> values) throws IOException;
}
