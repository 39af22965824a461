package dev.iotrail.it.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report on a trace of just over two million references. */
class SampledReportIT {
  @TempDir Path folder;

  @Test
  void aLongTraceIsSampledSaysSoAndStaysWithinAPoint() throws IOException {
    Random random = new Random(1);
    StringBuilder keys = new StringBuilder();
    for (int i = 0, looped = 0; i < 2_100_000; i++) {
      int skewed = (int) (Math.pow(random.nextDouble(), 4) * 60_000) * 7919 % 60_000;
      keys.append(i % 1000 < 700 ? skewed : 60_000 + looped++ % 20_000).append('\n');
    }
    Path trace = Files.writeString(folder.resolve("keys"), keys);
    Path page = folder.resolve("page.html");
    String err = Cli.run("report", trace, "--output", page).succeeded().err();
    JsonNode study = Cli.dataOf(page).at("/0/study");

    assertThat(err).contains("1 block in 16", "leave out race, cap", "--sample 100%");
    assertThat(study.get("curves").findValuesAsText("sampled_one_in")).contains("16");
    assertThat(study.at("/read_aheads/0/references").asLong()).isBetween(500_000L, 600_000L);
    String smallest = study.at("/curves/0/capacity_blocks").asText();
    String chosen = study.at("/chosen/capacity_blocks").asText();
    JsonNode exact =
        Cli.JSON.readTree(
            Cli.run(
                    "replay",
                    trace,
                    "--format=json",
                    "--policy=lru,arc,lirs,trail",
                    "--size=" + smallest + "," + chosen)
                .succeeded()
                .out());
    assertThat(exact).hasSize(8);
    for (JsonNode truth : exact) {
      double points = truth.get("policy").asText().equals("lru") ? 0 : 0.01;
      assertThat(study.get("curves"))
          .filteredOn(each -> each.get("policy").equals(truth.get("policy")))
          .filteredOn(each -> each.get("capacity_blocks").equals(truth.get("capacity_blocks")))
          .singleElement()
          .satisfies(
              each ->
                  assertThat(each.get("hit_ratio").asDouble())
                      .isCloseTo(truth.get("hit_ratio").asDouble(), within(points)));
    }
  }

  @Test
  void cachesTooSmallForASampleAndPoliciesThatLookForRunsStayExact() throws IOException {
    Path trace = Samples.scans(folder, 9000, 9000);
    Path page = folder.resolve("page.html");
    Cli.run(
            "report",
            trace,
            "--output",
            page,
            "--sample=25%",
            "--policy=arc,race",
            "--size=900,1000,4000")
        .succeeded();

    // Each of lru, arc, race and opt at the three sizes. The chosen one is the smallest.
    assertThat(Cli.dataOf(page).at("/0/study/curves").findValuesAsText("sampled_one_in"))
        .containsExactly("1", "1", "1", "1", "2", "4", "1", "1", "1", "1", "2", "4");
    assertThat(Cli.run("report", trace, "--output", page, "--sample=0").status()).isEqualTo(2);
  }
}
