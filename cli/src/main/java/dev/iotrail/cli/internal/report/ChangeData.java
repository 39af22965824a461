package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.compare.Change;
import dev.iotrail.analysis.internal.compare.Comparison;
import dev.iotrail.analysis.internal.compare.FileChange;
import dev.iotrail.analysis.internal.compare.FindingChanges;
import dev.iotrail.analysis.internal.compare.OperationChange;
import dev.iotrail.analysis.internal.compare.SiteChange;
import dev.iotrail.analysis.internal.compare.StackChange;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.TraceOp;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the page shows of the changes from the first of two traces to the second. */
final class ChangeData {
  private static final int ROWS = 200;
  private static final int NAME_WIDTH = 160;
  private static final int MOST_FRAMES = 200_000;
  private static final List<StackChange.Method> SMALLER =
      List.of(new StackChange.Method("(smaller stacks)", StackFrames.Owner.LIBRARY));

  private ChangeData() {}

  static JsonObject of(Comparison comparison) {
    FindingChanges findings = comparison.findings();
    JsonObject json =
        new JsonObject()
            .put("old", comparison.before().name())
            .put("new", comparison.after().name())
            .put("caveats", comparison.caveats())
            .put("operations", comparison.operations().stream().map(ChangeData::operation))
            .put(
                "sites",
                table(
                    comparison,
                    comparison.sites(),
                    SiteChange::change,
                    (site, metric) -> site.name(metric, NAME_WIDTH)))
            .put(
                "files",
                table(
                    comparison,
                    comparison.files(),
                    FileChange::change,
                    (file, metric) -> file.name(NAME_WIDTH)))
            .put(
                "findings",
                Stream.of(
                        findings("came", findings.came()),
                        findings("went", findings.went()),
                        findings("stayed", findings.stayed()))
                    .flatMap(each -> each));
    return addStacks(fitting(StackChange.of(comparison)), json);
  }

  private static JsonObject operation(OperationChange change) {
    return new JsonObject()
        .put("name", Operations.label(change.op()))
        .put("old", figures(change.before()))
        .put("new", figures(change.after()))
        .put("calls", Change.inWords(change.before().calls(), change.after().calls()))
        .put("bytes", Change.inWords(change.before().bytes(), change.after().bytes()));
  }

  private static List<Long> figures(OperationChange.Figures figures) {
    return List.of(figures.calls(), figures.bytes(), figures.nanos());
  }

  private static <T> JsonObject table(
      Comparison comparison,
      List<T> all,
      Function<T, Change> changeOf,
      BiFunction<T, Metric, String> name) {
    List<T> changed =
        all.stream().filter(each -> !comparison.leading(changeOf.apply(each)).isEmpty()).toList();
    List<JsonObject> rows = new ArrayList<>();
    for (T each : changed.subList(0, Math.min(ROWS, changed.size()))) {
      Change change = changeOf.apply(each);
      Metric metric = comparison.leading(change).get(0);
      rows.add(
          new JsonObject()
              .put("name", name.apply(each, metric))
              .put("figure", metric.label())
              .put("unit", metric.unit().name())
              .put("old", change.before(metric))
              .put("new", change.after(metric))
              .put("change", Change.inWords(change.before(metric), change.after(metric)))
              .put("old_time", change.before().nanos())
              .put("new_time", change.after().nanos()));
    }
    return new JsonObject().put("all", all.size()).put("changed", changed.size()).put("rows", rows);
  }

  private static Stream<JsonObject> findings(String fate, List<Finding> findings) {
    return findings.stream()
        .map(
            finding ->
                new JsonObject()
                    .put("fate", fate)
                    .put("title", finding.title())
                    .put("name", finding.culprit().name().brief(NAME_WIDTH)));
  }

  /** Once the frames are spent, the rest are one stack for each operation, so the sums hold. */
  private static List<StackChange> fitting(List<StackChange> all) {
    List<StackChange> kept = new ArrayList<>();
    Map<TraceOp, StackChange> rest = new EnumMap<>(TraceOp.class);
    long left = MOST_FRAMES;
    for (StackChange stack : all) {
      left -= stack.methods().size() + SMALLER.size();
      if (left >= 0) {
        kept.add(stack);
      } else {
        rest.merge(
            stack.op(),
            new StackChange(SMALLER, stack.op(), stack.before(), stack.after()),
            StackChange::plus);
      }
    }
    kept.addAll(rest.values());
    return kept;
  }

  @SuppressWarnings("EnumOrdinal") // The page knows owners by it.
  private static JsonObject addStacks(List<StackChange> stacks, JsonObject json) {
    Map<StackChange.Method, Integer> numbers = new LinkedHashMap<>();
    List<JsonObject> rows = new ArrayList<>();
    for (StackChange stack : stacks) {
      List<Integer> frames = new ArrayList<>();
      stack
          .methods()
          .forEach(method -> frames.add(numbers.computeIfAbsent(method, unused -> numbers.size())));
      rows.add(
          new JsonObject()
              .put("stack", frames)
              .put("op", Operations.label(stack.op()))
              .put("old", figures(stack.before()))
              .put("new", figures(stack.after())));
    }
    return json.put("stacks", rows)
        .put(
            "methods",
            numbers.keySet().stream()
                .map(method -> Shorten.middle(method.name(), Shorten.LONGEST_FRAME)))
        .put("owners", numbers.keySet().stream().map(method -> method.owner().ordinal()));
  }
}
