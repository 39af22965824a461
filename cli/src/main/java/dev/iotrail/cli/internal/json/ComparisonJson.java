package dev.iotrail.cli.internal.json;

import dev.iotrail.analysis.internal.compare.Change;
import dev.iotrail.analysis.internal.compare.ComparedTrace;
import dev.iotrail.analysis.internal.compare.Comparison;
import dev.iotrail.analysis.internal.compare.FileChange;
import dev.iotrail.analysis.internal.compare.FindingChanges;
import dev.iotrail.analysis.internal.compare.OperationChange;
import dev.iotrail.analysis.internal.compare.SiteChange;
import dev.iotrail.analysis.internal.findings.Finding;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.internal.TraceFacts;

/** A comparison as JSON. A row's {@code old} and {@code new} have the fields of info's total. */
public final class ComparisonJson {
  private static final int NAME_WIDTH = 200;
  private static final int MOST_PATHS = 20;

  private ComparisonJson() {}

  public static JsonObject of(Comparison comparison) {
    FindingChanges findings = comparison.findings();
    return new JsonObject()
        .put("old", trace(comparison.before()))
        .put("new", trace(comparison.after()))
        .put("caveats", comparison.caveats())
        .put("total", sides(new JsonObject(), comparison.total(), comparison))
        .put("by_operation", comparison.operations().stream().map(ComparisonJson::operation))
        .put("by_call_site", comparison.sites().stream().map(site -> site(site, comparison)))
        .put("by_file", comparison.files().stream().map(file -> file(file, comparison)))
        .put(
            "findings",
            new JsonObject()
                .put("came", findings.came().stream().map(ComparisonJson::finding))
                .put("went", findings.went().stream().map(ComparisonJson::finding))
                .put("stayed", findings.stayed().stream().map(ComparisonJson::finding)));
  }

  private static JsonObject trace(ComparedTrace trace) {
    TraceFacts facts = trace.profile().facts();
    return new JsonObject()
        .put("trace", trace.name())
        .put("events", trace.profile().total().calls())
        .put("dropped", facts.dropped())
        .put("complete", facts.complete());
  }

  private static JsonObject operation(OperationChange change) {
    return new JsonObject()
        .put("op", Operations.label(change.op()))
        .put("old", figures(change.before()))
        .put("new", figures(change.after()));
  }

  private static JsonObject figures(OperationChange.Figures figures) {
    return new JsonObject()
        .put("calls", figures.calls())
        .put("bytes", figures.bytes())
        .put("time_ns", figures.nanos());
  }

  private static JsonObject site(SiteChange site, Comparison comparison) {
    Metric metric = comparison.leading(site.change()).stream().findFirst().orElse(Metric.CALLS);
    return sides(
        new JsonObject().put("name", site.name(metric, NAME_WIDTH)), site.change(), comparison);
  }

  private static JsonObject file(FileChange file, Comparison comparison) {
    JsonObject json =
        new JsonObject()
            .put("path", file.path())
            .put("old_files", file.before().size())
            .put("new_files", file.after().size())
            .put("old_paths", file.before().stream().limit(MOST_PATHS))
            .put("new_paths", file.after().stream().limit(MOST_PATHS));
    return sides(json, file.change(), comparison);
  }

  private static JsonObject sides(JsonObject json, Change change, Comparison comparison) {
    return json.put("changed", comparison.leading(change).stream().map(Metric::label))
        .put("old", usage(change.before(), comparison))
        .put("new", usage(change.after(), comparison));
  }

  private static JsonObject usage(CallTotals usage, Comparison comparison) {
    JsonObject json = new JsonObject();
    for (Metric metric : Metric.values()) {
      json.put(metric.label(), comparison.compares(metric) ? metric.of(usage) : null);
    }
    return json;
  }

  private static JsonObject finding(Finding finding) {
    SiteName name = finding.culprit().name();
    return new JsonObject()
        .put("kind", finding.kind())
        .put("title", finding.title())
        .put("call_site", name.outermost() + name.through())
        .put("text", finding.text())
        .put("advice", finding.advice());
  }
}
