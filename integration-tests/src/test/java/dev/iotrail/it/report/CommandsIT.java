package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.it.support.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code info}, {@code report} and {@code replay --by}, apart from the browser. */
class CommandsIT {
  @TempDir Path folder;

  @Test
  void infoGivesOneObjectForEachTrace() throws IOException {
    Outcome outcome =
        Cli.run("info", Samples.shop(folder, "audit"), Samples.loop(folder), "--format=json");
    List<String> lines = outcome.succeeded().out().lines().toList();

    assertThat(lines).hasSize(2);
    assertThat(lines.get(0))
        .contains("\"events\":3600,\"dropped\":0,\"files\":2,\"contexts\":2,\"complete\":true");
    JsonNode loop = Cli.JSON.readTree(lines.get(1));
    assertThat(loop.get("events").asInt()).isEqualTo(1000);
    assertThat(loop.at("/memory/knees")).hasToString("[{\"capacity_blocks\":100,\"misses\":100}]");
  }

  @Test
  void theTerminalGetsNoControlCharacterAndNoWideLine() throws IOException {
    Path trace = Samples.shop(folder, Samples.HOSTILE);
    String info = Cli.run("info", trace).succeeded().out();
    String byFile = Cli.run("replay", trace, "--by=file", "--policy=lru").succeeded().out();

    assertThat(info).contains("A scan flushes the hot set");
    assertThat(info + byFile).contains("\\u001b[31m\\n").doesNotContain("\u001b", "\u202e");
    assertThat(Cli.run("info", Samples.shop(folder, "x".repeat(70))).out().lines().skip(1))
        .filteredOn(line -> !line.contains("-javaagent:"))
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
  }

  @Test
  void theExactCurveEqualsReplay() throws IOException {
    Path trace = Samples.shop(folder, "audit");
    JsonNode curve = Cli.info(trace).at("/memory/lru_curve");
    String sizes = String.join(",", curve.findValuesAsText("capacity_blocks"));
    JsonNode replay = replay(trace, "--policy=lru", "--size=" + sizes);

    assertThat(curve.size()).isGreaterThan(100);
    assertThat(curve.findValuesAsText("misses")).isEqualTo(replay.findValuesAsText("misses"));
  }

  @Test
  void aBreakdownAddsUpToTheWhole() throws IOException {
    Path trace = Samples.shop(folder, "audit");
    List<String> options = List.of("--policy=race", "--size=150");
    JsonNode whole = replay(trace, options).get(0);
    for (String by : List.of("context", "file")) {
      JsonNode parts = replay(trace, options, "--by", by);
      assertThat(parts.findValuesAsText("references")).containsExactly("4800", "3000");
      assertThat(parts.findValuesAsText("hits")).containsExactly("0", whole.get("hits").asText());
    }
    assertThat(
            Cli.run("replay", trace, "--policy=lru", "--size=1g", "--by=file", "--format=csv")
                .out())
        .startsWith("trace,policy,capacity_blocks,references,hits,misses,hit_ratio,repeats,file\n")
        .endsWith(",lru,262144,3000,2900,100,0.966667," + whole.get("repeats") + ",/data/hot\n");
    assertThat(Cli.run("replay", trace, "--by=thread").status()).isEqualTo(2);
  }

  @Test
  void theReportTakesReplaysOptions() throws IOException {
    Path page = folder.resolve("page.html");
    Path trace = Samples.shop(folder, "audit");
    List<String> options =
        List.of("--policy=sieve", "--size=150", "--device=hdd", "--read-ahead=none,iprp");
    Cli.run("report", trace, "--output", page, options).succeeded();
    JsonNode study = Cli.dataOf(page).at("/0/study");

    assertThat(study.get("curves").findValuesAsText("policy"))
        .containsExactly("lru", "sieve", "opt");
    assertThat(study.at("/recommendation/flag").asText())
        .endsWith("=mode=cache,cache=600k,policy=sieve,read-ahead=iprp,include=/data");
    assertThat(study.get("read_aheads").findValues("io_seconds"))
        .isEqualTo(replay(trace, options).findValues("io_seconds"));
  }

  @Test
  void badInputGetsOneLineAndLosesNothing() throws IOException {
    Path trace = Samples.loop(folder);
    Path page = Files.writeString(folder.resolve("old.html"), "kept");
    Path notes = Files.writeString(folder.resolve("notes.txt"), "kept");
    Path empty = Files.writeString(folder.resolve("empty.csv"), "file,offset,length\n");

    fails(1, "no such file", "info", folder.resolve("missing"));
    fails(1, "empty", "info", empty);
    fails(2, "table, json", "info", trace, "--format=csv");
    fails(1, "empty", "report", empty, "--output", page);
    fails(2, "the trace itself", "report", trace, "--output", trace);
    fails(2, "only an .html file", "report", trace, "--output", notes);
    fails(2, "is a folder", "report", trace, "--output", folder);
    fails(1, "folder does not exist", "report", trace, "--output", folder.resolve("no/page.html"));
    assertThat(List.of(page, notes)).allSatisfy(file -> assertThat(file).hasContent("kept"));
  }

  @Test
  void anUnreadableTraceLeavesTheOthersTheirReport() throws IOException {
    Path page = folder.resolve("page.html");
    Outcome outcome =
        Cli.run("report", folder.resolve("missing"), Samples.loop(folder), "--output", page);

    assertThat(outcome.status()).isOne();
    assertThat(Cli.dataOf(page)).hasSize(1);
  }

  private static JsonNode replay(Path trace, Object... options) throws IOException {
    return Cli.JSON.readTree(
        Cli.run("replay", trace, "--format=json", List.of(options)).succeeded().out());
  }

  private static void fails(int status, String message, Object... arguments) {
    Outcome outcome = Cli.run(arguments);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
  }
}
