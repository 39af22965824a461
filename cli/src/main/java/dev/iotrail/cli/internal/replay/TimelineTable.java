package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Application;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Interval;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.stream.Legend;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import dev.iotrail.trace.internal.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One simulation's timeline, for people. Partitions are shares of the cache. */
final class TimelineTable {
  private static final int MOST_PROCESSES = 4;

  private TimelineTable() {}

  /** An empty line, a title and the table. */
  static String of(Result whole, List<Interval> intervals, Legend legend) {
    Interval first = intervals.get(0);
    List<String> partitions = new ArrayList<>(first.partitions().keySet());
    if (whole.prefetched() == 0) {
      partitions.remove("prefetched");
    }
    TextTable table = new TextTable().right("up to reference").right("hit ratio");
    partitions.forEach(table::right);
    first.targets().keySet().forEach(name -> table.right(name + " target"));
    if (!first.applications().isEmpty()) {
      table.left(legend.processes().size() == 1 ? "pattern" : "pattern of each process");
    }
    for (Interval interval : intervals) {
      List<String> cells = new ArrayList<>();
      cells.add(Numbers.count(interval.end()));
      cells.add(Numbers.percent(interval.hitRatio()));
      Stream.concat(
              partitions.stream().map(name -> interval.partitions().getOrDefault(name, 0)),
              interval.targets().values().stream())
          .forEach(blocks -> cells.add(Numbers.percent(blocks / (double) whole.capacity())));
      if (!interval.applications().isEmpty()) {
        cells.add(patterns(interval.applications(), legend));
      }
      table.row(cells);
    }
    String title =
        whole.policy()
            + " with "
            + Numbers.count(whole.capacity(), "block")
            + PartPrinter.withReadAhead(whole)
            + " hits "
            + Numbers.percent(whole.hitRatio())
            + (partitions.isEmpty() ? "" : "; its partitions are shares of the cache");
    return "\n" + PlainText.escape(title) + "\n" + table.text();
  }

  /** As in {@code 4152=looping 4160=sequential}. */
  static String patternsByProcess(List<Application> applications, Legend legend) {
    return applications.stream()
        .map(each -> legend.process(each.process()) + "=" + each.pattern())
        .collect(Collectors.joining(" "));
  }

  private static String patterns(List<Application> applications, Legend legend) {
    if (legend.processes().size() == 1) {
      return applications.get(0).pattern();
    }
    int shown = Math.min(MOST_PROCESSES, applications.size());
    return patternsByProcess(applications.subList(0, shown), legend)
        + (shown == applications.size() ? "" : " and " + (applications.size() - shown) + " more");
  }
}
