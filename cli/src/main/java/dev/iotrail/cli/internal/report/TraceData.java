package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.CallSite;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.FoldedStacks;
import dev.iotrail.cli.internal.json.DiagnosisJson;
import dev.iotrail.cli.internal.json.InfoJson;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.ResultColumns;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one trace. */
final class TraceData {
  private static final int CURVE_STEPS = 2000;

  private TraceData() {}

  /** Takes no study if the trace has no references, and this trace's share of the page's size. */
  static JsonObject of(
      Diagnosis diagnosis, @Nullable CacheStudy study, Device device, double share) {
    List<ToLongFunction<ContextProfile>> flameWeights =
        List.of(
            context -> context.usage().bytes(),
            context -> context.usage().calls(),
            context -> context.usage().nanos(),
            context ->
                study == null ? 0 : study.details().chosen().contextHits().misses(context.index()));
    JsonObject fields =
        DiagnosisJson.overview(diagnosis, (int) Math.max(50, share * CURVE_STEPS))
            .put("keyed", diagnosis.profile().keyed())
            .put("has_contexts", diagnosis.profile().facts().hasContexts())
            .put("leaders", leaders(diagnosis.sites()))
            .put("flame", FlameData.of(diagnosis.profile().contexts(), flameWeights, share))
            .put("tables", TableData.of(diagnosis, study == null ? null : study.details(), share));
    if (study != null) {
      fields
          .put("study", study(study).put("device", device.name()))
          .put("picture", PictureData.of(study.details().picture(), diagnosis.trace(), share));
    }
    return fields;
  }

  /** The first call site by bytes, and the first by time; none if no stack was kept. */
  private static Stream<JsonObject> leaders(List<CallSite> all) {
    List<CallSite> sites =
        all.stream().filter(site -> !FoldedStacks.isFolded(site.name().context())).toList();
    return Stream.concat(
            Ranking.top(sites, 1, site -> site.usage().bytes()).stream(),
            Ranking.top(sites, 1, site -> site.usage().nanos()).stream())
        .map(InfoJson::site);
  }

  private static JsonObject study(CacheStudy study) {
    return new JsonObject()
        .put("chosen", result(study.chosen()))
        .put(
            "recommendation",
            study.recommendation().map(DiagnosisJson::recommendation).orElse(null))
        .put("curves", study.curves().stream().map(TraceData::result))
        .put("read_aheads", study.readAheads().stream().map(TraceData::result))
        .put("read_ahead_curve", study.readAheadCurve().stream().map(TraceData::result));
  }

  private static JsonObject result(Result result) {
    JsonObject fields = new JsonObject();
    List<String> names = ResultColumns.names(true);
    List<Object> values = ResultColumns.values(result, true);
    // The first column is the trace's name, which the page has already.
    for (int i = 1; i < names.size(); i++) {
      fields.put(names.get(i), values.get(i));
    }
    return fields;
  }
}
