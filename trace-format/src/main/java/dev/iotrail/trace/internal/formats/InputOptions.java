package dev.iotrail.trace.internal.formats;

import dev.iotrail.trace.internal.input.table.ColumnMapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read a trace of another tool.
 *
 * @param format the value of {@code --input-format}; null to detect it
 * @param columns the value of {@code --columns}, such as {@code offset=lbn*512,length=size}; empty
 *     for none
 */
public record InputOptions(@Nullable String format, String columns) {
  public static final InputOptions DEFAULT = new InputOptions(null, "");

  /** The names that {@code --input-format} takes. */
  public static List<String> formats() {
    return InputFormat.labels();
  }

  /**
   * Checks the two options, either of which may be absent.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static InputOptions of(@Nullable String format, @Nullable String columns) {
    InputFormat named = format == null ? InputFormat.CSV : InputFormat.named(format);
    if (columns != null) {
      ColumnMapping.parse(columns);
      if (named != InputFormat.CSV) {
        throw new IllegalArgumentException("--columns is for csv, not for " + named.label());
      }
    }
    return new InputOptions(format, columns == null ? "" : columns);
  }
}
