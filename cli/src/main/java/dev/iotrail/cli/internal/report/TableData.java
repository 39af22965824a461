package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheDetails;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.profile.ThreadProfile;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.analysis.internal.timeline.Series;
import dev.iotrail.analysis.internal.timeline.Timeline;
import dev.iotrail.cli.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The page's tables. Every call site, context, file and thread has a row, with its calls by
 * interval of time; the busiest also have {@link RowDetails}.
 */
final class TableData {
  private static final int NAME_WIDTH = 150;
  private static final int DETAILED_BY_EACH = 2000;
  private static final int FURTHER_CELLS = 150_000;

  private final Diagnosis diagnosis;
  private final Profile profile;
  private final RowDetails details;
  private final double share;
  private final int doublings;

  private TableData(Diagnosis diagnosis, @Nullable CacheDetails cache, double share) {
    this.diagnosis = diagnosis;
    this.profile = diagnosis.profile();
    this.details = new RowDetails(diagnosis, cache);
    this.share = share;
    List<Series> all = new ArrayList<>();
    diagnosis.sites().forEach(site -> all.add(site.series()));
    profile.contexts().forEach(context -> all.add(context.series()));
    profile.files().forEach(file -> all.add(file.series()));
    profile.threads().forEach(thread -> all.add(thread.series()));
    this.doublings = CellData.doublingsFor(all, (long) (share * FURTHER_CELLS));
  }

  /** Without a cache if the trace has no references. */
  static JsonObject of(Diagnosis diagnosis, @Nullable CacheDetails cache, double share) {
    TableData tables = new TableData(diagnosis, cache, share);
    Timeline timeline = diagnosis.profile().timeline();
    return new JsonObject()
        .put("stride", (timeline.rowIntervalNanos() / timeline.intervalNanos()) << tables.doublings)
        .put("sites", tables.sites())
        .put("contexts", tables.contexts())
        .put("files", tables.files())
        .put("threads", tables.threads());
  }

  private JsonObject sites() {
    List<CallSite> sites = diagnosis.sites();
    return table(sites, CallSite::usage, CallSite::series)
        .put("name", sites.stream().map(site -> site.label(NAME_WIDTH)))
        .put(
            "details",
            busiest(sites, CallSite::usage)
                .mapToObj(row -> details.of(sites.get(row)).put("row", row)));
  }

  private JsonObject contexts() {
    List<ContextProfile> contexts = profile.contexts();
    int[] rows = busiest(contexts, ContextProfile::usage).toArray();
    List<String> names =
        SiteNames.of(
            Arrays.stream(rows).mapToObj(row -> contexts.get(row).context()).toList(), NAME_WIDTH);
    int[] siteOf = new int[contexts.size()];
    for (int site = 0; site < diagnosis.sites().size(); site++) {
      for (ContextProfile context : diagnosis.sites().get(site).contexts()) {
        siteOf[context.index()] = site;
      }
    }
    return table(contexts, ContextProfile::usage, ContextProfile::series)
        .put("site", Arrays.stream(siteOf))
        .put("op", contexts.stream().map(context -> RowDetails.operations(context.usage())))
        .put("misses", contexts.stream().map(details::misses))
        .put(
            "details",
            IntStream.range(0, rows.length)
                .mapToObj(
                    i ->
                        details
                            .of(contexts.get(rows[i]))
                            .put("row", rows[i])
                            .put("name", names.get(i))));
  }

  private JsonObject files() {
    List<FileProfile> files = profile.files();
    return table(files, FileProfile::usage, FileProfile::series)
        .put(
            "details",
            busiest(files, FileProfile::usage)
                .mapToObj(row -> details.of(files.get(row)).put("row", row)));
  }

  private JsonObject threads() {
    List<ThreadProfile> threads = profile.threads();
    return table(threads, ThreadProfile::usage, ThreadProfile::series)
        .put("name", threads.stream().map(thread -> Shorten.middle(thread.name(), NAME_WIDTH)))
        .put("process", threads.stream().map(ThreadProfile::process))
        .put(
            "details",
            busiest(threads, ThreadProfile::usage)
                .mapToObj(row -> RowDetails.of(threads.get(row).usage()).put("row", row)));
  }

  private <T> JsonObject table(
      List<T> rows, Function<T, CallTotals> usage, Function<T, Series> series) {
    List<Series> all =
        rows.stream().map(row -> orTotals(series.apply(row), usage.apply(row))).toList();
    return new JsonObject().put("cells", CellData.of(all, doublings));
  }

  /** Bare keys are read in bulk, and never reach the timeline. */
  private static Series orTotals(Series series, CallTotals usage) {
    return series.cellCount() > 0 ? series : Series.ofReads(usage.calls(), usage.bytesRead());
  }

  /** The places of the rows that get details. */
  private <T> IntStream busiest(List<T> all, Function<T, CallTotals> usage) {
    int each = (int) Math.ceil(share * DETAILED_BY_EACH);
    List<Integer> places = IntStream.range(0, all.size()).boxed().toList();
    IntFunction<CallTotals> at = place -> usage.apply(all.get(place));
    return Ranking.topByAny(
            places,
            all.size() <= 3 * each ? all.size() : each,
            List.of(
                place -> at.apply(place).bytes(),
                place -> at.apply(place).calls(),
                place -> at.apply(place).nanos()))
        .stream()
        .mapToInt(Integer::intValue)
        .sorted();
  }
}
