package dev.iotrail.cli.internal.compare;

import dev.iotrail.analysis.internal.compare.Change;
import dev.iotrail.analysis.internal.compare.Regression;
import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.cli.internal.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;

/**
 * The outcome of {@code --fail-above}.
 *
 * @param allowed 0.2 for 20%
 * @param whole whether both traces may pass at all
 */
record Judgement(BigDecimal allowed, List<Regression> regressions, boolean whole) {
  static final int CULPRITS = 3;
  private static final int NAME_WIDTH = 200;

  int status() {
    return regressions.isEmpty() ? (whole ? 0 : 1) : Gate.ABOVE_LIMIT;
  }

  String headline() {
    String limit = allowed.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    if (!regressions.isEmpty()) {
      return "Failed: I/O grew by more than " + limit;
    }
    return whole
        ? "Passed: no count of calls or bytes grew by more than " + limit
        : "Not judged: a trace lacks some of its run's calls";
  }

  JsonObject addTo(JsonObject json) {
    return json.put("fail_above", allowed)
        .put("passed", status() == 0)
        .put("regressions", regressions.stream().map(Judgement::json));
  }

  private static JsonObject json(Regression regression) {
    Metric metric = regression.metric();
    return figures(new JsonObject().put("figure", metric.label()), regression.change(), metric)
        .put("scope", regression.whole() ? "total" : "call_site")
        .put(
            "call_sites",
            regression.culprits().stream()
                .limit(CULPRITS)
                .map(
                    site ->
                        figures(
                            new JsonObject().put("name", site.name(metric, NAME_WIDTH)),
                            site.change(),
                            metric)));
  }

  private static JsonObject figures(JsonObject json, Change change, Metric metric) {
    return json.put("old", change.before(metric)).put("new", change.after(metric));
  }
}
