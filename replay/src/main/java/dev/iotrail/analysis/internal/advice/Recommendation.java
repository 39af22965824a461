package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.breakdown.HitTally;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.profile.FileProfile;
import dev.iotrail.cli.internal.launch.AgentFlag;
import dev.iotrail.cli.internal.report.ShellQuoting;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.StreamOptions;
import java.util.ArrayList;
import java.util.List;

/**
 * The live cache to try.
 *
 * @param hitRatio predicted for the files that the flag includes
 * @param flag the {@code -javaagent} flag, quoted for a shell
 * @param notes sentences on why the live cache may differ from the prediction
 */
public record Recommendation(
    String policy, long bytes, double hitRatio, String flag, List<String> notes) {
  private static final String SOME_PATH = "/path/to/the/files";
  private static final long KIB = 1024;

  static Recommendation of(
      Diagnosis diagnosis, Result chosen, SimulationRules rules, HitTally byFile) {
    IncludePaths includes = IncludePaths.of(diagnosis);
    long references = 0;
    long hits = 0;
    for (FileProfile file : diagnosis.profile().files()) {
      if (includes.covers(file.path())) {
        references += byFile.references(file.index());
        hits += byFile.hits(file.index());
      }
    }
    long bytes = diagnosis.trace().bytes(chosen.capacity());
    AgentFlag flag = new AgentFlag().with("mode", "cache").with("cache", size(bytes));
    flag.with("policy", chosen.policy());
    (includes.paths().isEmpty() ? List.of(SOME_PATH) : includes.paths())
        .forEach(path -> flag.with("include", path));
    List<String> notes = notes(diagnosis.trace().stream(), rules, includes);
    return new Recommendation(
        chosen.policy(),
        bytes,
        (double) hits / (double) Math.max(1, references),
        ShellQuoting.word(text(flag)),
        notes);
  }

  private static String text(AgentFlag flag) {
    try {
      return flag.text();
    } catch (Failure noUsableJar) {
      return "-javaagent:/path/to/iotrail-agent.jar=" + flag.options();
    }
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

  /** As the agent reads it, and at least one of its blocks. */
  private static String size(long bytes) {
    long kib = Math.max(StreamOptions.DEFAULT.blockSize(), bytes + KIB - 1) / KIB;
    if (kib % (KIB * KIB) == 0) {
      return kib / (KIB * KIB) + "g";
    }
    return kib % KIB == 0 ? kib / KIB + "m" : kib + "k";
  }
}
