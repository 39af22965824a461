package dev.iotrail.cli.internal.compare;

import dev.iotrail.analysis.internal.compare.Change;
import dev.iotrail.analysis.internal.compare.Comparison;
import dev.iotrail.analysis.internal.compare.FileChange;
import dev.iotrail.analysis.internal.compare.OperationChange;
import dev.iotrail.analysis.internal.compare.Regression;
import dev.iotrail.analysis.internal.compare.SiteChange;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A comparison for people. */
final class DiffText {
  private static final int ROWS = 10;
  private static final int NAME_WIDTH = 76;

  private final Comparison comparison;
  private final Markup out;

  DiffText(Comparison comparison, Markup out) {
    this.comparison = comparison;
    this.out = out;
  }

  String of(@Nullable Judgement judgement) {
    out.heading("From " + comparison.before().name() + " to " + comparison.after().name());
    comparison.caveats().forEach(out::paragraph);
    if (judgement != null) {
      verdict(judgement);
    }
    operations();
    changes(
        "call site",
        comparison.sites(),
        SiteChange::change,
        (site, metric) -> site.name(metric, NAME_WIDTH));
    changes(
        "file", comparison.files(), FileChange::change, (file, metric) -> file.name(NAME_WIDTH));
    findings("Findings that came", comparison.findings().came());
    findings("Findings that went", comparison.findings().went());
    findings("Findings that stayed", comparison.findings().stayed());
    return out.text();
  }

  private void verdict(Judgement judgement) {
    out.heading(judgement.headline());
    List<List<String>> rows = new ArrayList<>();
    for (Regression regression : judgement.regressions()) {
      Metric metric = regression.metric();
      if (regression.whole()) {
        rows.add(row(metric, regression.change(), List.of("(all call sites)")));
      }
      regression.culprits().stream()
          .limit(Judgement.CULPRITS)
          .forEach(
              site -> rows.add(row(metric, site.change(), List.of(site.name(metric, NAME_WIDTH)))));
    }
    if (!rows.isEmpty()) {
      out.table(List.of("Figure", "Old", "New", "Change", "Call site"), rows, true);
    }
  }

  private void operations() {
    List<List<String>> rows = new ArrayList<>();
    for (OperationChange change : comparison.operations()) {
      List<String> cells = new ArrayList<>(List.of(Operations.label(change.op())));
      cells.addAll(figures(Metric.CALLS, change.before().calls(), change.after().calls()));
      cells.addAll(figures(Metric.BYTES_READ, change.before().bytes(), change.after().bytes()));
      cells.addAll(times(change.before().nanos(), change.after().nanos()));
      rows.add(cells);
    }
    Change total = comparison.total();
    Metric device = Metric.DEVICE_BYTES_READ;
    if (comparison.compares(device) && total.before(device) + total.after(device) > 0) {
      List<String> cells = new ArrayList<>(List.of("(from device)"));
      Metric reads = Metric.DEVICE_READS;
      cells.addAll(figures(reads, total.before(reads), total.after(reads)));
      cells.addAll(figures(device, total.before(device), total.after(device)));
      cells.addAll(times(total.before().deviceNanos(), total.after().deviceNanos()));
      rows.add(cells);
    }
    if (!rows.isEmpty()) {
      out.heading("By operation");
      out.table(
          List.of(
              "Operation",
              "Old calls",
              "New",
              "Change",
              "Old bytes",
              "New",
              "Change",
              "Old time",
              "New"),
          rows,
          false);
    }
  }

  private <T> void changes(
      String noun, List<T> all, Function<T, Change> changeOf, BiFunction<T, Metric, String> name) {
    List<T> changed =
        all.stream().filter(each -> !comparison.leading(changeOf.apply(each)).isEmpty()).toList();
    out.heading(
        "By %s: %s of %s changed%s"
            .formatted(
                noun,
                changed.isEmpty() ? "none" : Numbers.count(changed.size()),
                Numbers.count(all.size()),
                changed.size() > ROWS ? ", and these most" : ""));
    List<List<String>> rows = new ArrayList<>();
    for (T each : changed.subList(0, Math.min(ROWS, changed.size()))) {
      Change change = changeOf.apply(each);
      List<String> rest = null;
      for (Metric metric : comparison.leading(change)) {
        if (rest == null) {
          rest =
              new ArrayList<>(
                  metric == Metric.TIME_NS
                      ? List.of("", "")
                      : times(change.before().nanos(), change.after().nanos()));
          rest.add(name.apply(each, metric));
        } else {
          rest = List.of("", "", "");
        }
        rows.add(row(metric, change, rest));
      }
    }
    if (!rows.isEmpty()) {
      String title = Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
      out.table(List.of("Figure", "Old", "New", "Change", "Old time", "New", title), rows, true);
    }
  }

  private void findings(String heading, List<Finding> findings) {
    if (!findings.isEmpty()) {
      out.heading(heading);
      out.table(
          List.of("Finding", "Call site"),
          findings.stream()
              .map(each -> List.of(each.kind(), each.culprit().name().brief(NAME_WIDTH)))
              .toList(),
          true);
    }
  }

  private static List<String> row(Metric metric, Change change, List<String> rest) {
    List<String> cells = new ArrayList<>(List.of(metric.label()));
    cells.addAll(figures(metric, change.before(metric), change.after(metric)));
    cells.addAll(rest);
    return cells;
  }

  private static List<String> figures(Metric metric, long before, long after) {
    return before == 0 && after == 0
        ? List.of("", "", "")
        : List.of(metric.text(before), metric.text(after), Change.inWords(before, after));
  }

  private static List<String> times(long before, long after) {
    return LongStream.of(before, after)
        .mapToObj(nanos -> nanos == 0 ? "-" : Durations.text(nanos))
        .toList();
  }
}
