package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheDetails;
import dev.iotrail.analysis.internal.breakdown.ClassTally;
import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.profile.ContextProfile;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.analysis.internal.sites.Shorten;
import dev.iotrail.analysis.internal.sites.SiteNames;
import dev.iotrail.cli.internal.json.DiagnosisJson;
import dev.iotrail.cli.internal.json.InfoJson;
import dev.iotrail.cli.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of the page's tables: the busiest contexts and files by bytes, calls or time. */
final class TableData {
  private static final int ROWS_BY_EACH = 150;
  private static final int NAME_WIDTH = 150;
  private static final int PATH_WIDTH = 300;
  private static final int TEXT_BYTES = 500_000;
  private static final int STACK_FRAMES = 60_000;

  private TableData() {}

  /** Without details if the trace has no references. */
  static JsonObject of(Diagnosis diagnosis, @Nullable CacheDetails details, double share) {
    TextPool frames = new TextPool((long) (share * TEXT_BYTES));
    return new JsonObject()
        .put("contexts", contexts(diagnosis, details, frames, share))
        .put("frames", frames.all())
        .put("files", files(diagnosis, details, share));
  }

  private static List<JsonObject> contexts(
      Diagnosis diagnosis, @Nullable CacheDetails details, TextPool frames, double share) {
    List<ContextProfile> shown =
        busiest(diagnosis.profile().contexts(), ContextProfile::usage, share);
    List<String> names =
        SiteNames.of(shown.stream().map(ContextProfile::context).toList(), NAME_WIDTH);
    List<JsonObject> rows = new ArrayList<>();
    long framesLeft = (long) (share * STACK_FRAMES);
    for (ContextProfile context : shown) {
      JsonObject row = InfoJson.context(context, names.get(rows.size()), diagnosis, PATH_WIDTH);
      List<String> stack = DiagnosisJson.stack(context.context());
      framesLeft -= stack.size();
      row.put("stack", framesLeft < 0 ? List.of(0) : stack.stream().map(frames::number).toList());
      if (details != null) {
        addVerdicts(
            row,
            context.index(),
            details.chosen().contextHits(),
            details.race().contextClasses(),
            details.cap().contextClasses());
      }
      rows.add(row);
    }
    return rows;
  }

  private static List<JsonObject> files(
      Diagnosis diagnosis, @Nullable CacheDetails details, double share) {
    List<JsonObject> rows = new ArrayList<>();
    for (FileProfile file : busiest(diagnosis.profile().files(), FileProfile::usage, share)) {
      JsonObject row =
          InfoJson.file(file, diagnosis).put("path", Shorten.path(file.path(), PATH_WIDTH));
      if (details != null) {
        addVerdicts(
            row,
            file.index(),
            details.chosen().fileHits(),
            details.race().fileClasses(),
            details.cap().fileClasses());
      }
      rows.add(row);
    }
    return rows;
  }

  private static <T> List<T> busiest(List<T> all, Function<T, CallTotals> usage, double share) {
    int rows = (int) Math.ceil(share * ROWS_BY_EACH);
    return Ranking.topByAny(
        all,
        all.size() <= 3 * rows ? all.size() : rows,
        List.of(
            each -> usage.apply(each).bytes(),
            each -> usage.apply(each).calls(),
            each -> usage.apply(each).nanos()));
  }

  private static void addVerdicts(
      JsonObject row, int part, HitTally hits, ClassTally race, ClassTally cap) {
    row.put("hits", hits.hits(part));
    race.verdict(part).ifPresent(it -> row.put("race", it.name()).put("race_share", it.share()));
    cap.verdict(part).ifPresent(it -> row.put("cap", it.name()).put("cap_share", it.share()));
  }
}
