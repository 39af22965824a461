package dev.iotrail.replay.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Rows for programs to read. With no row, nothing is written. Closing leaves the writer open. */
public interface RowWriter extends Closeable {

  /** A value that a row does not have. */
  Object ABSENT = Optional.empty();

  /** Adds a row of strings, finite numbers and {@link #ABSENT}s, one for each column. */
  void add(List<?> values) throws IOException;
}
