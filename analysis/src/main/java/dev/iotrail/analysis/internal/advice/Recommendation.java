package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.StreamOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * The live cache to try.
 *
 * @param hitRatio predicted for the files that it includes
 * @param includes the paths to cache
 * @param notes sentences on why the live cache may differ from the prediction
 */
public record Recommendation(
    String policy, long bytes, double hitRatio, List<String> includes, List<String> notes) {
  private static final String SOME_PATH = "/path/to/the/files";

  static Recommendation of(
      Diagnosis diagnosis, Result chosen, SimulationRules rules, HitTally byFile) {
    IncludePaths includes = IncludePaths.of(diagnosis);
    long references = 0;
    long hits = 0;
    for (FileProfile file : diagnosis.profile().files()) {
      if (includes.covers(file.path()) && file.usage().mappedAccesses() <= file.usage().reads()) {
        references += byFile.references(file.index());
        hits += byFile.hits(file.index());
      }
    }
    long bytes = diagnosis.trace().bytes(chosen.capacity());

    List<String> notes = notes(diagnosis.trace().stream(), rules, includes);
    return new Recommendation(
        chosen.policy(),
        bytes,
        (double) hits / (double) Math.max(1, references),
        includes.paths().isEmpty() ? List.of(SOME_PATH) : includes.paths(),
        notes);
  }

  private static List<String> notes(
      BlockStream stream, SimulationRules rules, IncludePaths includes) {
    List<String> notes = new ArrayList<>();
    if (includes.paths().isEmpty()) {
      notes.add("The trace does not say where its files are, so replace " + SOME_PATH + ".");
    }
    if (stream.legend().processes().size() > 1) {
      notes.add("The prediction has all processes share one cache. Live, each JVM has its own.");
    }
    if (!stream.options().equals(StreamOptions.DEFAULT) || rules.keepRepeats()) {
      notes.add(
          "The live cache ignores --block-size, --writes and --keep-repeats, so its hit ratio"
              + " will differ.");
    }
    return notes;
  }
}
