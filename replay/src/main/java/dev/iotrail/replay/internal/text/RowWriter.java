package dev.iotrail.replay.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Rows for programs to read. With no row, nothing is written. Closing leaves the writer open. */
public interface RowWriter extends Closeable {

  /** Adds a row of strings and finite numbers, one for each column. */
  void add(List<?> values) throws IOException;
}
