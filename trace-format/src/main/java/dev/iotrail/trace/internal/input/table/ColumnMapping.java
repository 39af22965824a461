package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.internal.input.IntegerParser;
import dev.iotrail.trace.internal.input.TraceInput;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which columns hold which fields, as in {@code file=host+disk,offset=lbn*512,length=4}. */
public final class ColumnMapping {
  /** Columns by heading or by number from 1, and what their value is multiplied by. */
  record Source(List<String> columns, long scale) {}

  private static final Pattern ENTRY = Pattern.compile("([^=]+)=([^*]+)(?:\\*(.*))?");
  private static final Set<ColumnRole> SCALED =
      EnumSet.of(ColumnRole.OFFSET, ColumnRole.LENGTH, ColumnRole.TIME_NS, ColumnRole.DURATION_NS);

  final Map<ColumnRole, Source> sources = new EnumMap<>(ColumnRole.class);

  private ColumnMapping() {}

  /**
   * Reads the value of {@code --columns}, which may be empty.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static ColumnMapping parse(String text) {
    ColumnMapping mapping = new ColumnMapping();
    for (String entry : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      Matcher match = ENTRY.matcher(entry);
      if (!match.matches()) {
        throw wrong(
            TraceInput.quote(entry) + " is not FIELD=COLUMN, as in offset=lbn*512,length=size");
      }
      ColumnRole field = field(match.group(1));
      List<String> columns = Stream.of(match.group(2).split("\\+", -1)).map(String::strip).toList();
      long scale = match.group(3) == null ? 1 : IntegerParser.plain(match.group(3).strip());
      if (scale < 1 || (scale > 1 && !SCALED.contains(field))) {
        throw wrong(
            TraceInput.quote(entry)
                + ": only offsets, lengths and times take a factor, which is a whole number above 0");
      }
      if (columns.contains("0")
          || (columns.size() > 1 && field != ColumnRole.FILE && field != ColumnRole.CONTEXT)) {
        throw wrong(
            TraceInput.quote(entry)
                + ": columns count from 1, and only file and context can join several");
      }
      if (mapping.sources.put(field, new Source(columns, scale)) != null) {
        throw wrong(field.label() + " is given twice");
      }
    }
    if (mapping.sources.containsKey(ColumnRole.KEY)
        && mapping.sources.containsKey(ColumnRole.OFFSET)) {
      throw wrong("give key or offset, not both");
    }
    return mapping;
  }

  /** Takes from a published layout the fields that are not given here, with their units. */
  ColumnMapping over(ColumnMapping published) {
    ColumnMapping both = new ColumnMapping();
    both.sources.putAll(published.sources);
    if (sources.containsKey(ColumnRole.OP)) {
      both.sources.remove(ColumnRole.IS_WRITE);
    }
    both.sources.putAll(sources);
    return both;
  }

  /** Whether columns are given, and all by number, so that no header is needed. */
  boolean isPositional() {
    return !sources.isEmpty()
        && sources.values().stream()
            .flatMap(source -> source.columns().stream())
            .allMatch(column -> IntegerParser.plain(column) > 0);
  }

  private static ColumnRole field(String name) {
    for (ColumnRole field : ColumnRole.values()) {
      if (ColumnRole.fold(field.label()).equals(ColumnRole.fold(name))) {
        return field;
      }
    }
    throw wrong(
        "unknown field "
            + TraceInput.quote(name)
            + "; choose from "
            + Stream.of(ColumnRole.values())
                .map(ColumnRole::label)
                .collect(Collectors.joining(", ")));
  }

  private static IllegalArgumentException wrong(String cause) {
    return new IllegalArgumentException("--columns: " + cause);
  }
}
