package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.timeline.Series;
import dev.iotrail.cli.internal.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The cells of some {@link Series}, as a column for each field, which deflates best. */
final class CellData {
  private static final int CALLS = 1 + Series.FIELDS.indexOf("calls");
  private static final int LONGEST = 1 + Series.FIELDS.indexOf("longest");

  private CellData() {}

  /** The column {@code count} says how many of the cells belong to each series in turn. */
  static JsonObject of(List<Series> rows, int doublings) {
    List<long[]> cells = rows.stream().map(row -> row.widened(doublings).cells()).toList();
    JsonObject columns =
        new JsonObject()
            .put("count", cells.stream().map(row -> row.length / Series.CELL))
            .put("interval", column(cells, 0));
    for (int field = 0; field < Series.FIELDS.size(); field++) {
      columns.put(Series.FIELDS.get(field), column(cells, 1 + field));
    }
    return columns;
  }

  /** How many times the intervals must double until few cells are not the first of their series. */
  static int doublingsFor(List<Series> rows, long furtherCells) {
    int doublings = 0;
    while (count(rows, doublings) > rows.size() + furtherCells) {
      doublings++;
    }
    return doublings;
  }

  private static long count(List<Series> rows, int doublings) {
    return rows.stream().mapToLong(row -> row.widened(doublings).cellCount()).sum();
  }

  /** The longest of a single call is its time, so it is left 0. */
  private static LongStream column(List<long[]> cells, int place) {
    return cells.stream()
        .flatMapToLong(
            row ->
                IntStream.iterate(0, at -> at < row.length, at -> at + Series.CELL)
                    .mapToLong(
                        at -> place == LONGEST && row[at + CALLS] == 1 ? 0 : row[at + place]));
  }
}
