package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheDetails;
import dev.iotrail.analysis.internal.advice.CacheStudy;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.Profile;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.cli.internal.json.DiagnosisJson;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.ResultColumns;
import dev.iotrail.replay.internal.stream.Legend;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one trace. */
final class TraceData {
  private static final int CURVE_STEPS = 2000;

  private TraceData() {}

  /** Takes no study if the trace has no references, and this trace's share of the page's size. */
  static JsonObject of(Diagnosis diagnosis, @Nullable CacheStudy study, Device device, double share)
      throws IOException {
    Profile profile = diagnosis.profile();
    StackData stacks = new StackData(profile, share);
    List<String> paths =
        profile.files().stream()
            .map(file -> Shorten.path(file.path(), Shorten.LONGEST_PATH))
            .toList();
    JsonObject names = new JsonObject().put("paths", paths).put("frames", stacks.frames());
    List<CacheDetails.Inside> insides = study == null ? List.of() : study.details().insides();
    Legend legend = diagnosis.trace().stream().legend();
    JsonObject bulk =
        TableData.of(diagnosis, study == null ? null : study.details(), share)
            .put("stacks", stacks.stacks())
            .put("timeline", TimelineData.of(diagnosis.trace()))
            .put("insides", insides.stream().map(each -> InsideData.of(each, legend)));
    JsonObject fields =
        DiagnosisJson.overview(diagnosis, (int) Math.max(50, share * CURVE_STEPS))
            .put("keyed", profile.keyed())
            .put("has_contexts", profile.facts().hasContexts())
            .put("memory_answer", diagnosis.memory().answer())
            .put("memory_need", diagnosis.memory().need())
            .put("names", Packed.ifLarge(names, share))
            .put("packed", Packed.of(bulk));
    if (study != null) {
      fields
          .put("study", study(study).put("device", device.name()))
          .put("picture", PictureData.of(study.details().picture(), diagnosis, share));
    }
    return fields;
  }

  private static JsonObject study(CacheStudy study) {
    return new JsonObject()
        .put("chosen", result(study.chosen()))
        .put("counted_policy", study.details().policy())
        .put("left_out", study.curves().leftOut())
        .put("timed", study.timed())
        .put(
            "recommendation",
            study.recommendation().map(DiagnosisJson::recommendation).orElse(null))
        .put(
            "curves",
            study.curves().points().stream()
                .map(each -> result(each.result()).put("sampled_one_in", each.oneIn())))
        .put("read_aheads", study.readAhead().results().stream().map(TraceData::result))
        .put("read_ahead_curve", study.readAhead().curve().stream().map(TraceData::result));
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
