package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.internal.workload.problem.Problems;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.Needs;
import dev.iotrail.it.support.PageCache;
import dev.iotrail.it.support.RepeatedIfReclaimed;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program for each kind of finding, recorded with the defaults. */
@ExtendWith(RepeatedIfReclaimed.class)
class ProblemsIT {
  private static final List<String> QUICK_START =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Problems.class)
  void theFirstFindingNamesTheMethod(Problems problem) throws Exception {
    if (problem.needsDisk()) {
      PageCache.needsDisk(folder);
    }

    JsonNode faulty = findings(problem, "faulty");

    assertThat(faulty.at("/0/kind").asText()).as("%s", faulty).isEqualTo(problem.kind());
    assertThat(faulty.at("/0/text").asText()).startsWith(problem.culprit());
  }

  /** The savings benchmark shows that for the others. */
  @ParameterizedTest
  @EnumSource(names = {"SYNC_PER_RECORD", "UNCLOSED_STREAMS", "READS_ON_AN_EVENT_LOOP"})
  void theFixEndsTheFinding(Problems problem) throws Exception {
    assertThat(findings(problem, "fixed")).isEmpty();
  }

  private JsonNode findings(Problems problem, String version) throws Exception {
    Path data = folder.resolve(version);
    Path trace = folder.resolve(version + "-trace");
    if (problem.usesJni()) {
      Needs.agentsCLibrary();
    }
    problem.prepare(data, 1);
    List<String> flags =
        Child.command(QUICK_START, Child.agent("output=" + trace + ",native=" + problem.usesJni()));
    Child.run(folder, Child.withLibraries(flags, Problems.class, problem, data, 1, version))
        .succeeded();
    return Cli.info(trace).get("findings");
  }
}
