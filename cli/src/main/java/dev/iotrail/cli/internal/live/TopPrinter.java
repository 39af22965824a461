package dev.iotrail.cli.internal.live;

import dev.iotrail.analysis.internal.live.Interval;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.cli.internal.json.DiagnosisJson;
import dev.iotrail.cli.internal.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Prints intervals one after another, for a pipe or a file. */
final class TopPrinter {
  static final int WIDTH = 160;
  private static final int SITES = 10;
  private static final int OTHER_ROWS = 5;
  private static final int JSON_ROWS = 1000;
  private static final int NAME_WIDTH = 200;

  private TopPrinter() {}

  static void text(Interval interval, String title, TopOrder order, int width, Console console)
      throws IOException {
    TopTables tables = new TopTables(interval, order, width);
    List<String> lines = new ArrayList<>(List.of(tables.headline(title)));
    if (interval.total().calls() == 0) {
      lines.add("no file calls");
    } else {
      lines.addAll(tables.total());
      lines.add(tables.siteHeading());
      tables.sites().stream().limit(SITES).forEach(site -> lines.addAll(tables.site(site)));
      lines.addAll(tables.files(OTHER_ROWS));
      lines.addAll(tables.threads(OTHER_ROWS));
    }
    console.println(String.join("\n", lines) + "\n");
    console.flush();
  }

  static void json(Interval interval, TopOrder order, Console console) throws IOException {
    new JsonObject()
        .put("start_ns", interval.startNanos())
        .put("interval_ns", interval.lengthNanos())
        .put("dropped", interval.dropped())
        .put("total", DiagnosisJson.usage(new JsonObject(), interval.total()))
        .put(
            "by_call_site",
            order.rank(interval.sites(), Interval.Site::usage).stream()
                .limit(JSON_ROWS)
                .map(TopPrinter::site))
        .put("by_file", rows(interval.files(), order, path -> new JsonObject().put("path", path)))
        .put(
            "by_thread",
            rows(
                interval.threads(),
                order,
                thread ->
                    new JsonObject().put("name", thread.name()).put("process", thread.process())))
        .write(console.out(), UnaryOperator.identity());
    console.println("");
    console.flush();
  }

  private static JsonObject site(Interval.Site site) {
    JsonObject json =
        new JsonObject()
            .put("name", site.line().name().brief(NAME_WIDTH))
            .put("contexts", site.contexts())
            .put("class", site.raceClass());
    return DiagnosisJson.usage(json, site.usage());
  }

  private static <K> Stream<JsonObject> rows(
      Map<K, CallTotals> all, TopOrder order, Function<K, JsonObject> name) {
    return order.rank(all.entrySet(), Map.Entry::getValue).stream()
        .limit(JSON_ROWS)
        .map(row -> DiagnosisJson.usage(name.apply(row.getKey()), row.getValue()));
  }
}
