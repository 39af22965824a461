package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.input.IntegerParser;
import dev.iotrail.trace.internal.input.SampleLine;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** A table whose columns are known by their position. */
public final class FixedTable {
  private static final int MAX_TITLES = 5;
  private static final int TWITTER_COLUMNS = 7;

  /** Timestamp, Hostname, DiskNumber, Type, Offset, Size, ResponseTime; times are in 100 ns. */
  public static final FixedTable MSR =
      new FixedTable(
          "time_ns=1*100,file=2+3,op=4,offset=5,length=6,duration_ns=7*100",
          "\\d\\S* \\S+ \\d\\S* (read|write) \\S+ \\S+ \\S+");

  /** ASU, LBA, Size, Opcode, Timestamp, and optional fields. UMass's blocks are 512 bytes. */
  public static final FixedTable SPC =
      new FixedTable(
          "file=1,offset=2*512,length=3,op=4,time_ns=5*1000000000",
          "\\d\\S* \\d\\S* \\d\\S* [rw] [\\d.,]\\S*( .*)?");

  /** device_id, opcode, offset, length, timestamp; in bytes and microseconds. */
  public static final FixedTable ALIBABA =
      new FixedTable(
          "file=1,op=2,offset=3,length=4,time_ns=5*1000", "\\d\\S* [rw] \\d\\S* \\d\\S* \\d\\S*");

  /** Timestamp, Offset, Size, IOType, VolumeID; in sectors. Only its Unix time marks it out. */
  public static final FixedTable TENCENT =
      new FixedTable(
          "time_ns=1*1000000000,offset=2*512,length=3*512,is_write=4,file=5",
          "(1([,.\u00a0]?\\d{3}){3}([.,]0+)?|1[.,]\\d{9}e\\+0?9)"
              + " \\d\\S* \\d\\S* ([01]([.,]0+)?|read\\(0\\)|write\\(1\\)) \\d\\S*");

  /** Seconds, key, key size, value size, client, operation, TTL. */
  public static final FixedTable TWITTER =
      new FixedTable(
          "time_ns=1*1000000000,key=2,op=6,ttl=7",
          "\\d\\S* .+ \\d\\S* \\d\\S* \\d\\S* (gets?|set|add|replace|cas|append|prepend|delete|incr|decr) \\d\\S*");

  /** The first block, the number of blocks, a field to ignore, and the request's number. */
  public static final FixedTable ARC = new FixedTable("key=1,count=2", "\\d+ [1-9]\\d* \\d+ \\d+");

  private final ColumnMapping mapping;

  /** What a row looks like, with its cells joined by spaces. */
  private final Pattern shape;

  private FixedTable(String columns, String shape) {
    this.mapping = ColumnMapping.parse(columns);
    this.shape = Pattern.compile(shape, Pattern.CASE_INSENSITIVE);
  }

  public boolean recognises(TraceInput input) throws IOException {
    List<SampleLine> lines = SampleLine.of(input);
    // Four numbers between commas could be anything.
    for (char separator : this == ARC ? List.of(' ') : RowSplitter.SEPARATORS) {
      RowSplitter splitter = new RowSplitter(separator);
      List<Boolean> fits =
          lines.stream()
              .map(line -> shape.matcher(String.join(" ", cells(splitter, line))).matches())
              .toList();
      int titles = fits.indexOf(true);
      if (titles >= 0
          && titles <= MAX_TITLES
          && Collections.frequency(fits, true) * 2 >= fits.size() - titles) {
        return titles == 0 || this == MSR || !HeaderSearch.recognises(input);
      }
    }
    return false;
  }

  public EventSource open(TraceInput input) throws IOException {
    return open(input, mapping, this == TWITTER ? TWITTER_COLUMNS : 0);
  }

  /** If {@code width} is not 0, a row with more cells than that has separators in its key. */
  static EventSource open(TraceInput input, ColumnMapping mapping, int width) throws IOException {
    ColumnLayout layout = new ColumnLayout(List.of(), mapping, width);
    if (!layout.missing().isEmpty()) {
      throw input.error(
          "--columns must also give " + String.join(" and ", layout.missing()) + ", or else key");
    }
    List<SampleLine> lines = SampleLine.of(input);
    RowSplitter splitter = splitter(lines);
    int titles = 0;
    while (titles < Math.min(MAX_TITLES, lines.size() - 1)
        && isTitle(
            cells(splitter, lines.get(titles)),
            layout,
            cells(splitter, lines.get(lines.size() - 1)))) {
      titles++;
    }
    long first = titles == 0 ? 1 : lines.get(titles).number();
    SampleLine.warnOfTitles(input, first);
    return new TableSource(input, splitter, layout, first);
  }

  /** A title or a header has no number for a cell, where the rows below have some. */
  private static boolean isTitle(List<String> cells, ColumnLayout layout, List<String> row) {
    if (cells.size() == 1 && row.size() > 1) {
      return !hasNumber(cells);
    }
    ColumnLayout.Column place = layout.column(layout.keyed() ? ColumnRole.KEY : ColumnRole.OFFSET);
    int index = place == null ? 0 : place.indexes().get(0);
    boolean prose =
        cells.size() != row.size()
            && !cells.isEmpty()
            && !hasNumber(cells.subList(0, 1))
            && !hasNumber(
                cells.subList(Math.min(index, cells.size()), Math.min(index + 1, cells.size())));
    return hasNumber(row) && (!hasNumber(cells) || prose);
  }

  private static boolean hasNumber(List<String> cells) {
    return cells.stream().anyMatch(cell -> IntegerParser.parse(cell, true) != null);
  }

  /** The first separator that most lines have. A comma comes late, as it may be a decimal mark. */
  private static RowSplitter splitter(List<SampleLine> lines) {
    for (char separator : List.of('\t', ';', '|', ',')) {
      RowSplitter splitter = new RowSplitter(separator);
      if (lines.stream().filter(line -> cells(splitter, line).size() > 1).count() * 2
          > lines.size()) {
        return splitter;
      }
    }
    return new RowSplitter(' ');
  }

  private static List<String> cells(RowSplitter splitter, SampleLine line) {
    return Objects.requireNonNullElse(splitter.split(line.text()), List.of());
  }
}
