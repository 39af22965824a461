package dev.iotrail.cli.internal.replay;

import dev.iotrail.replay.internal.text.CsvRowWriter;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of {@code --format}. */
enum OutputFormat {
  TABLE,
  CSV,
  JSON;

  /** Null for tables. */
  @Nullable RowWriter rows(Writer out, List<String> columns) {
    return switch (this) {
      case TABLE -> null;
      case CSV -> new CsvRowWriter(out, columns);
      case JSON -> new JsonRowWriter(out, columns);
    };
  }
}
