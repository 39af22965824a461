package dev.iotrail.cli.internal.json;

import dev.iotrail.analysis.internal.unseen.Unrecorded;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the default filter left out: in total, by jar, and by the code that opened a jar again. */
final class ClassLoadingJson {
  private static final UnrecordedIo.Reason REASON = UnrecordedIo.Reason.CLASS_LOADING;

  private ClassLoadingJson() {}

  static JsonObject of(TraceFacts facts) {
    Map<String, List<JsonObject>> reopens = new HashMap<>();
    for (UnrecordedIo io : Unrecorded.all(facts, REASON)) {
      Context context = io.context();
      if (context != null) {
        reopens
            .computeIfAbsent(io.path(), path -> new ArrayList<>())
            .add(counts(io).put("stack", DiagnosisJson.stack(context)));
      }
    }
    return counts(Unrecorded.total(facts, REASON))
        .put(
            "by_file",
            Unrecorded.byPath(facts, REASON).stream()
                .map(
                    io ->
                        counts(io)
                            .put("path", io.path().isEmpty() ? null : io.path())
                            .put("reopened_by", reopens.getOrDefault(io.path(), List.of()))));
  }

  private static JsonObject counts(UnrecordedIo io) {
    return new JsonObject()
        .put("opens", io.opens())
        .put("reads", io.reads())
        .put("bytes_read", io.bytesRead())
        .put("time_ns", io.nanos());
  }
}
