package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheDetails;
import dev.iotrail.analysis.internal.advice.CacheDetails.Watch;
import dev.iotrail.analysis.internal.breakdown.ClassTally;
import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.FileSet;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.cli.internal.json.DiagnosisJson;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.trace.TraceOp;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of a table's row that hold only for the whole trace, such as percentiles. */
final class RowDetails {
  private static final int THREAD_WIDTH = 150;

  private final Diagnosis diagnosis;
  private final @Nullable CacheDetails cache;

  RowDetails(Diagnosis diagnosis, @Nullable CacheDetails cache) {
    this.diagnosis = diagnosis;
    this.cache = cache;
  }

  static JsonObject of(CallTotals usage) {
    ToLongFunction<TraceOp> weight = usage.nanos() > 0 ? usage::nanos : usage::calls;
    TraceOp main = Ranking.top(List.of(TraceOp.values()), 1, weight).get(0);
    return DiagnosisJson.usage(new JsonObject(), usage).put("main_op", Operations.label(main));
  }

  /** As in {@code open, truncate}. */
  static String operations(CallTotals usage) {
    return Stream.of(TraceOp.values())
        .filter(op -> usage.calls(op) > 0)
        .map(Operations::label)
        .collect(Collectors.joining(", "));
  }

  JsonObject of(CallSite site) {
    return ofCode(site.contexts(), site.usage());
  }

  JsonObject of(ContextProfile context) {
    return ofCode(List.of(context), context.usage())
        .put("signature", SiteName.hex(context.context().signature()));
  }

  JsonObject of(FileProfile file) {
    JsonObject row = DiagnosisJson.blocks(of(file.usage()), diagnosis.reuse().of(file));
    addCache(row, Watch::fileHits, Watch::fileClasses, file.index());
    return row.put("versions", file.files());
  }

  long misses(ContextProfile context) {
    return cache == null ? 0 : cache.counted().contextHits().misses(context.index());
  }

  private JsonObject ofCode(List<ContextProfile> contexts, CallTotals usage) {
    FileSet files = FileSet.of(contexts, diagnosis.profile());
    ContextProfile busiest = Ranking.top(contexts, 1, each -> each.usage().cost()).get(0);
    JsonObject row =
        DiagnosisJson.blocks(of(usage), diagnosis.reuse().sum(contexts))
            .put("file", Shorten.path(files.busiest(), Shorten.LONGEST_PATH))
            .put("files", files.files())
            .put("thread", Shorten.middle(busiest.threadName(), THREAD_WIDTH))
            .put(
                "several_threads",
                contexts.stream()
                    .anyMatch(
                        each ->
                            each.severalThreads()
                                || !each.threadName().equals(busiest.threadName())));
    int[] parts = contexts.stream().mapToInt(ContextProfile::index).toArray();
    addCache(row, Watch::contextHits, Watch::contextClasses, parts);
    return row;
  }

  private void addCache(
      JsonObject row,
      Function<Watch, HitTally> hits,
      Function<Watch, ClassTally> classes,
      int... parts) {
    if (cache != null) {
      row.put("hits", Arrays.stream(parts).mapToLong(hits.apply(cache.counted())::hits).sum());
      classes
          .apply(cache.race())
          .verdict(parts)
          .ifPresent(it -> row.put("race", it.name()).put("race_share", it.share()));
      classes
          .apply(cache.cap())
          .verdict(parts)
          .ifPresent(it -> row.put("cap", it.name()).put("cap_share", it.share()));
    }
  }
}
