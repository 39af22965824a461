package dev.iotrail.cli.internal.info;

import static dev.iotrail.replay.internal.text.Numbers.count;

import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** The busiest files and call sites, for a terminal. */
final class BusiestTables {
  private static final int ROWS = 8;
  private static final int ROWS_BY_TIME = 3;
  private static final int LEAST_NAME_WIDTH = 30;

  /** A column of figures. It is shown if a row has any, and a figure of -1 is unknown. */
  private record Column(
      String title, ToLongFunction<CallTotals> figure, LongFunction<String> format) {
    String cell(CallTotals usage) {
      long value = figure.applyAsLong(usage);
      return value > 0 ? format.apply(value) : value == 0 ? "-" : "?";
    }
  }

  private static final List<Column> COLUMNS =
      List.of(
          new Column("Read", each -> each.bytesRead() + each.mappedBytesRead(), Numbers::bytes),
          new Column(
              "Device", each -> each.deviceKnown() ? each.deviceBytes() : -1, Numbers::bytes),
          new Column(
              "Written", each -> each.bytesWritten() + each.mappedBytesWritten(), Numbers::bytes),
          new Column("Calls", CallTotals::calls, Numbers::count),
          new Column("Syncs", CallTotals::syncs, Numbers::count),
          new Column("Time", CallTotals::nanos, Durations::text));

  private BusiestTables() {}

  static void files(Profile profile, Writer out) throws IOException {
    print(
        "files",
        "File",
        profile.files(),
        FileProfile::usage,
        (file, width) -> profile.names().within(file.path(), width),
        out);
  }

  static void sites(List<CallSite> sites, Writer out) throws IOException {
    print("call sites", "Call site < its caller", sites, CallSite::usage, CallSite::label, out);
  }

  /** By bytes, and by time too if that ranks them otherwise. */
  private static <T> void print(
      String what,
      String heading,
      List<T> all,
      Function<T, CallTotals> usage,
      BiFunction<T, Integer, String> name,
      Writer out)
      throws IOException {
    List<T> moving = all.stream().filter(each -> usage.apply(each).bytes() > 0).toList();
    List<T> timed = all.stream().filter(each -> usage.apply(each).nanos() > 0).toList();
    List<T> byTime = Ranking.top(timed, ROWS_BY_TIME, each -> usage.apply(each).nanos());
    List<T> byBytes =
        Ranking.top(byTime.isEmpty() ? all : moving, ROWS, each -> usage.apply(each).bytes());
    String title = "\nBusiest " + what + (all.size() > ROWS ? " of " + count(all.size()) : "");
    if (!byBytes.isEmpty()) {
      out.write(title + ", by bytes\n" + table(heading, byBytes, usage, name));
    }
    if (!byTime.equals(byBytes.subList(0, Math.min(byBytes.size(), byTime.size())))) {
      out.write(title + ", by time\n" + table(heading, byTime, usage, name));
    }
  }

  private static <T> String table(
      String heading,
      List<T> rows,
      Function<T, CallTotals> usage,
      BiFunction<T, Integer, String> name) {
    List<CallTotals> figures = rows.stream().map(usage).toList();
    List<Column> shown =
        COLUMNS.stream()
            .filter(
                column -> figures.stream().mapToLong(column.figure()).anyMatch(value -> value > 0))
            .toList();
    TextTable table = new TextTable();
    int nameWidth = InfoText.WIDTH;
    for (Column column : shown) {
      table.right(column.title());
      int widest = figures.stream().mapToInt(each -> column.cell(each).length()).max().orElse(0);
      nameWidth -= Math.max(widest, column.title().length()) + 2;
    }
    table.left(heading);
    for (T row : rows) {
      List<String> cells = new ArrayList<>();
      shown.forEach(column -> cells.add(column.cell(usage.apply(row))));
      cells.add(name.apply(row, Math.max(LEAST_NAME_WIDTH, nameWidth)));
      table.row(cells);
    }
    return table.text();
  }
}
