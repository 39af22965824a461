package dev.iotrail.trace.internal;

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
    return List.of("keys", "csv");
  }

  /**
   * Checks the two options, either of which may be absent.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static InputOptions of(@Nullable String format, @Nullable String columns) {
    if (format != null && !formats().contains(format)) {
      throw new IllegalArgumentException(
          "unknown input format '"
              + PlainText.escape(format)
              + "'; choose from "
              + String.join(", ", formats()));
    }
    return new InputOptions(format, columns == null ? "" : columns);
  }
}
