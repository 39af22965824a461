package dev.iotrail.analysis.internal.limits;

import dev.iotrail.analysis.internal.sites.CallPath;
import dev.iotrail.analysis.internal.sites.CallingLine;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * A line of code's part of one figure.
 *
 * @param name that of the stack which has most of it
 */
public record Spender(SiteName name, long value) {
  private static final int WIDTH = 100;

  /** The lines that have any of the figure, the largest first. */
  public static List<Spender> rank(Metric metric, Map<Context, Long> byContext) {
    List<Context> contexts = new ArrayList<>(byContext.keySet());
    ToLongFunction<CallPath> figure = path -> byContext.getOrDefault(path.context(), 0L);
    Map<List<Object>, List<CallPath>> byLine = new LinkedHashMap<>();
    for (CallPath path : SiteNames.paths(contexts)) {
      if (figure.applyAsLong(path) > 0) {
        byLine.computeIfAbsent(CallingLine.of(path).key(), unused -> new ArrayList<>()).add(path);
      }
    }
    List<Spender> spenders = new ArrayList<>();
    for (List<CallPath> paths : byLine.values()) {
      CallPath most = Collections.max(paths, Comparator.comparingLong(figure));
      long value =
          metric.adds() ? paths.stream().mapToLong(figure).sum() : figure.applyAsLong(most);

      spenders.add(new Spender(CallingLine.of(most).name(), value));
    }
    spenders.sort(Comparator.comparingLong(Spender::value).reversed());
    return spenders;
  }

  /** The first of them as a table, whose last line sums up the others. */
  public static String table(Metric metric, List<Spender> spenders, int rows) {
    TextTable table = new TextTable().right(metric.label()).left("Call site < its caller");
    spenders.stream()
        .limit(rows)
        .forEach(each -> table.row(metric.text(each.value), each.name.brief(WIDTH)));
    if (spenders.size() > rows && metric.adds()) {
      long rest = spenders.stream().skip(rows).mapToLong(Spender::value).sum();
      table.row(metric.text(rest), "(" + Numbers.count(spenders.size() - rows, "other") + ")");
    }
    return table.text();
  }
}
