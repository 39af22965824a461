package dev.iotrail.cli.internal.replay;

import static dev.iotrail.replay.internal.text.Numbers.count;
import static dev.iotrail.replay.internal.text.Numbers.percent;

import dev.iotrail.analysis.internal.breakdown.Breakdown;
import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.internal.PlainText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Hit ratios of the busiest parts, for people. A few policies at one size share a table; otherwise
 * each policy has one, with a column for each size.
 */
final class BreakdownTables {
  private static final int ROWS = 15;
  private static final int NAME_WIDTH = 64;
  private static final int MOST_POLICY_COLUMNS = 8;

  private final BreakdownKey by;
  private final BlockStream stream;
  private final boolean policyColumns;

  /** By title, the columns of a table: each a heading and then its cells. */
  private final Map<String, List<List<String>>> tables = new LinkedHashMap<>();

  private List<Integer> shown = List.of();
  private List<String> references = List.of();

  BreakdownTables(BreakdownKey by, BlockStream stream, ReplayPlan plan) {
    this.by = by;
    this.stream = stream;
    this.policyColumns =
        plan.capacities(stream).size() == 1 && plan.policies().size() <= MOST_POLICY_COLUMNS;
  }

  void add(Breakdown breakdown) {
    Result result = breakdown.whole();
    HitTally tally = breakdown.parts();
    if (shown.isEmpty()) {
      shown = breakdown.busiest(ROWS);
      references = shown.stream().map(part -> count(tally.references(part))).toList();
    }
    String title =
        policyColumns
            ? "Hit ratio with " + count(result.capacity(), "block")
            : "Hit ratio of " + result.policy() + " by cache size in blocks";
    title += PartPrinter.withReadAhead(result);
    List<String> column = new ArrayList<>();
    column.add(policyColumns ? result.policy() : count(result.capacity()));
    shown.forEach(
        part -> column.add(percent((double) tally.hits(part) / (double) tally.references(part))));
    column.add(percent(result.hitRatio()));
    tables.computeIfAbsent(title, unused -> new ArrayList<>()).add(column);
  }

  void print(Appendable out) throws IOException {
    int parts = by.parts(stream.legend());
    List<String> names = new ArrayList<>(by.names(stream.legend(), shown, NAME_WIDTH));
    names.add(parts > ROWS ? "all " + count(parts) + "; --format csv lists them" : "all");
    out.append(PlainText.escape(stream.name())).append('\n');
    for (Map.Entry<String, List<List<String>>> entry : tables.entrySet()) {
      TextTable table = new TextTable().right("references");
      entry.getValue().forEach(column -> table.right(column.get(0)));
      table.left(by.heading);
      for (int row = 0; row < names.size(); row++) {
        List<String> cells = new ArrayList<>();
        cells.add(row < shown.size() ? references.get(row) : count(stream.references()));
        for (List<String> column : entry.getValue()) {
          cells.add(column.get(row + 1));
        }
        cells.add(names.get(row));
        table.row(cells);
      }
      out.append('\n').append(PlainText.escape(entry.getKey())).append('\n').append(table.text());
    }
  }
}
