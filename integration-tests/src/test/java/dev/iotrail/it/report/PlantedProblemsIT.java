package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.it.report.program.Planted;
import dev.iotrail.it.support.Child;
import dev.iotrail.it.support.PageCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real programs under the agent: the line with the planted problem must come first. */
@Tag("agent")
class PlantedProblemsIT {
  @TempDir Path folder;
  private Path data;
  private Path trace;
  private String lineAtFault;

  @BeforeEach
  void createFiles() throws IOException {
    data = Files.createDirectory(folder.resolve("it's 100%, $(touch pwned)"));
    trace = folder.resolve("trace");
    Files.write(data.resolve("hot"), new byte[Planted.HOT_BLOCKS * Planted.BLOCK]);
    Files.write(data.resolve("big"), new byte[Planted.BIG_BLOCKS * Planted.BLOCK]);
  }

  @Test
  void smallReads() throws IOException {
    JsonNode figures = firstFinding(record("small-reads"), "small-reads", "hot");

    assertThat(figures.get("calls").asInt()).isEqualTo(Planted.RECORDS);
    assertThat(figures.get("mean_bytes").asInt()).isEqualTo(64);
    // Each of ten streams reads 64,000 bytes, which is eight buffers.
    assertThat(figures.get("calls_saved").asInt()).isEqualTo(Planted.RECORDS - 80);
  }

  @Test
  void backwardWalk() throws IOException {
    JsonNode figures = firstFinding(record("backward-walk"), "backward-walk", "hot");

    assertThat(figures.get("bytes_per_distinct_byte").asDouble())
        .isEqualTo(2000.0 * 8192 / (1999 * 128 + 8192));
  }

  @Test
  void bulkyAndSlowReader() throws IOException {
    JsonNode info = record("slow-reader");
    firstFinding(info, "slow-reader", "big");

    assertThat(info.at("/by_call_site/0/name").asText()).startsWith("Planted.readWhole");
  }

  @Test
  void healthyProgram() throws IOException {
    JsonNode info = record("healthy");

    assertThat(info.at("/total/bytes_written").asInt())
        .isEqualTo(Planted.BIG_BLOCKS * Planted.BLOCK);
    assertThat(info.get("findings")).isEmpty();
    assertThat(info.at("/memory/helps").asBoolean()).isFalse();
  }

  @Test
  void aScanBesideAHotSetThatLinuxKeepsFlushesNothingAndNeedsNoCache() throws IOException {
    JsonNode info = record("scan");

    assertThat(info.findValuesAsText("kind")).doesNotContain("flushing-scan");
    assertThat(info.at("/memory/helps").asBoolean()).isFalse();
    assertThat(info.at("/memory/text").asText()).contains("knee");
  }

  @Test
  void uncachedReReadsAndTheRecommendedFlagInAShell() throws IOException {
    PageCache.needsDisk(folder);
    JsonNode info = record("uncached-scan");

    assertThat(info.at("/findings/0/kind").asText()).isEqualTo("re-reads");
    JsonNode scan = info.at("/findings/1");
    assertThat(scan.path("text").asText()).startsWith("Planted.lookUpsAndScans(" + lineAtFault);
    // Nearly every hot block is read again after each of seven scans.
    assertThat(scan.at("/figures/lost_hits").asInt()).isBetween(7 * 250, 7 * 256);

    JsonNode advice =
        Cli.JSON
            .readTree(Child.iotrail(folder, "info", trace, "--format=json").succeeded().out())
            .at("/memory/recommendation");
    String flag = advice.get("flag").asText() + ",stats=stats.json";
    List<String> program = Child.java(List.of(), Planted.class, "uncached-scan", data);
    Child.run(folder, Child.command("sh", "-c", "exec \"$0\" " + flag + " \"$@\"", program))
        .succeeded();

    JsonNode stats = Cli.JSON.readTree(folder.resolve("stats.json").toFile());
    assertThat(stats.get("hits").asDouble() / stats.get("references").asDouble())
        .isCloseTo(advice.get("hit_ratio").asDouble(), within(0.01))
        .isGreaterThan(0.7);
    assertThat(folder.resolve("pwned")).doesNotExist();
  }

  private JsonNode record(String problem) throws IOException {
    List<String> flags = List.of(Child.agent("output=" + trace));
    lineAtFault =
        Child.run(folder, Child.java(flags, Planted.class, problem, data)).succeeded().out();
    return Cli.info(trace);
  }

  private JsonNode firstFinding(JsonNode info, String kind, String file) throws IOException {
    JsonNode first = info.at("/findings/0");
    assertThat(first.path("kind").asText()).as("%s", info.get("findings")).isEqualTo(kind);
    assertThat(first.get("text").asText()).matches("Planted\\.\\w+\\(" + lineAtFault + "\\).*");
    assertThat(first.get("file").asText()).isEqualTo(data.resolve(file).toRealPath().toString());
    return first.get("figures");
  }
}
