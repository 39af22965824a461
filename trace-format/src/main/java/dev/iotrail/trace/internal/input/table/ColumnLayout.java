package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.internal.input.IntegerParser;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where each field is in the rows of one table. */
final class ColumnLayout {
  record Column(List<Integer> indexes, long scale) {}

  /** Published layouts whose headings do not say their units, by those headings. */
  private static final Map<Set<String>, String> KNOWN =
      Map.of(
          // CloudPhysics, as in the sample that comes with libCacheSim.
          Set.of("version", "time", "op", "size", "lbn"),
          "offset=lbn*512,length=size,time_ns=time*1000000000",
          // Alibaba.
          Set.of("deviceid", "opcode", "offset", "length", "timestamp"),
          "time_ns=timestamp*1000",
          // Tencent.
          Set.of("timestamp", "offset", "size", "iotype", "volumeid"),
          "offset=offset*512,length=size*512,is_write=iotype,time_ns=timestamp*1000000000");

  /** Headings that are not read, and that cannot change what a request refers to. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?!.*(expir|life)).*(time|timestamp|latency|duration)(s|ms|us|ns)?"
              + "|ts|date|version|comment|notes?|(key|value|obj|object)size|cachehits|(sub)?usecase|clientid");

  /** Empty for a table without a header. */
  final List<String> header;

  private final List<String> headings;
  private final Map<ColumnRole, Column> columns = new EnumMap<>(ColumnRole.class);
  private final List<String> missing = new ArrayList<>();

  /** If not 0, how many cells a row has once its key, which is not quoted, is joined up. */
  private final int width;

  ColumnLayout(List<String> header, ColumnMapping given) {
    this(header, given, 0);
  }

  ColumnLayout(List<String> header, ColumnMapping given, int width) {
    this.width = width;
    this.header = header;
    headings = header.stream().map(ColumnRole::fold).toList();
    ColumnMapping mapping = given.over(known(headings));
    mapping.sources.forEach(
        (field, source) ->
            columns.put(
                field,
                new Column(source.columns().stream().map(this::indexOf).toList(), source.scale())));
    for (ColumnRole field : ColumnRole.values()) {
      field.headings.stream()
          .map(headings::indexOf)
          .filter(index -> index >= 0 && !isUsed(index))
          .findFirst()
          .ifPresent(index -> columns.putIfAbsent(field, new Column(List.of(index), 1)));
    }
    // The export of a trace of keys leaves offset and length empty, and adds these two.
    boolean exportedKeys =
        has(ColumnRole.KEY) && has(ColumnRole.FILE_ID) && headings.contains("count");
    if (exportedKeys) {
      columns.put(ColumnRole.COUNT, new Column(List.of(headings.indexOf("count")), 1));
    }
    columns.remove(
        exportedKeys || mapping.sources.containsKey(ColumnRole.KEY) || !has(ColumnRole.OFFSET)
            ? ColumnRole.OFFSET
            : ColumnRole.KEY);
    if (has(ColumnRole.IS_WRITE)) {
      columns.remove(ColumnRole.OP);
    }
    if (!keyed()) {
      Stream.of(ColumnRole.OFFSET, ColumnRole.LENGTH)
          .filter(field -> !has(field))
          .map(ColumnRole::label)
          .forEach(missing::add);
    }
  }

  private static ColumnMapping known(List<String> headings) {
    return ColumnMapping.parse(
        KNOWN.entrySet().stream()
            .filter(layout -> headings.containsAll(layout.getKey()))
            .map(Map.Entry::getValue)
            .sorted()
            .findFirst()
            .orElse(""));
  }

  /** The columns that are needed and are not there. */
  List<String> missing() {
    return missing;
  }

  int found() {
    return (int) columns.values().stream().filter(column -> !column.indexes().contains(-1)).count();
  }

  boolean keyed() {
    return has(ColumnRole.KEY);
  }

  boolean has(ColumnRole field) {
    return columns.containsKey(field);
  }

  @Nullable Column column(ColumnRole field) {
    return columns.get(field);
  }

  /** A heading that is read and stands over two columns. */
  Optional<String> doubled() {
    return IntStream.range(0, header.size())
        .filter(
            index ->
                isUsed(index)
                    && !headings.get(index).isEmpty()
                    && headings.lastIndexOf(headings.get(index)) != index)
        .mapToObj(header::get)
        .findFirst();
  }

  /** The headings of the columns that are not read, and might matter. */
  List<String> ignored() {
    return IntStream.range(0, header.size())
        .filter(index -> !isUsed(index) && !headings.get(index).isEmpty())
        .filter(index -> !HARMLESS.matcher(headings.get(index)).matches())
        .filter(index -> !(has(ColumnRole.COUNT) && headings.get(index).equals("offset")))
        .mapToObj(header::get)
        .toList();
  }

  /** Whether times count from the trace's start already, as in our own export. */
  boolean hasOwnTimes() {
    return headings.contains("timens") && has(ColumnRole.FILE_ID);
  }

  /** Joins the pieces of a key that holds the separator. */
  void mend(List<String> cells, char separator) {
    Column key = columns.get(ColumnRole.KEY);
    if (width > 0 && key != null && cells.size() > width) {
      int first = key.indexes().get(0);
      List<String> pieces = cells.subList(first, first + 1 + cells.size() - width);
      String whole = String.join(String.valueOf(separator), pieces);
      pieces.clear();
      cells.add(first, whole);
    }
  }

  boolean isHeader(List<String> cells) {
    return !header.isEmpty() && cells.equals(header);
  }

  private boolean isUsed(int index) {
    return columns.values().stream().anyMatch(column -> column.indexes().contains(index));
  }

  private int indexOf(String column) {
    long number = IntegerParser.plain(column);
    int index =
        number > 0
            ? (int) Math.min(number - 1, Integer.MAX_VALUE)
            : headings.indexOf(ColumnRole.fold(column));
    if (index < 0) {
      missing.add(column);
    }
    return index;
  }
}
