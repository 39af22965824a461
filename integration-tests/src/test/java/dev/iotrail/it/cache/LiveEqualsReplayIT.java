package dev.iotrail.it.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.cli.internal.Main;
import dev.iotrail.cli.internal.console.Console;
import dev.iotrail.it.cache.program.Mixture;
import dev.iotrail.it.support.Child;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One thread's live counts are those of a replay of its own trace. */
@Tag("agent")
class LiveEqualsReplayIT {
  private static final String SIZE = "800k";
  private static final int ROUNDS = 40;

  @TempDir Path folder;

  static Stream<String> onlinePolicies() {
    return PolicyCatalog.builtIn().all().stream()
        .filter(policy -> !policy.offline())
        .map(PolicySpec::label);
  }

  @ParameterizedTest
  @CsvSource({"race,none", "cap,none", "lru,none", "race,iprp", "cap,context"})
  void countsAreEqual(String policy, String readAhead) {
    assertEqualsReplay(folder, "cache", policy, readAhead);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("onlinePolicies")
  void forEveryOnlinePolicy(String policy) {
    List<String> choices = List.of("none", "iprp", "context");
    assertEqualsReplay(folder, "cache", policy, choices.get(policy.length() % choices.size()));
  }

  @Test
  void aShadowCountsTheSameAndReportsItsClasses() {
    Cached shadow = assertEqualsReplay(folder, "shadow", "race", "none");
    assertThat(shadow.count("fills")).isZero();
    long inPartitions = 0;
    for (JsonNode blocks : shadow.stats().required("partitions")) {
      inPartitions += blocks.longValue();
    }
    assertThat(inPartitions).isEqualTo(shadow.count("resident_blocks")).isBetween(100L, 200L);
    assertThat(shadow.stats().required("contexts"))
        .filteredOn(context -> context.required("frames").toString().contains("Mixture.loop"))
        .singleElement()
        .satisfies(context -> assertThat(context.required("class").asText()).isEqualTo("looping"));
  }

  @Test
  void hitsThatReachThePolicyInBatchesKeepTheirOrder() {
    Cached exact = assertEqualsReplay(folder.resolve("exact"), "cache", "lirs", "iprp");
    Cached batched = live(folder, "policy=lirs,read-ahead=iprp");
    assertThat(batched.count("hits")).isEqualTo(exact.count("hits"));
    assertThat(batched.count("misses")).isEqualTo(exact.count("misses"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"race", "cap"})
  void sampledContextsKeepTheHitRatioWithinAPoint(String policy) {
    Cached exact = live(folder.resolve("exact"), "mode=shadow,policy=" + policy);
    Cached sampled = live(folder, "policy=" + policy);
    assertThat(sampled.count("references")).isEqualTo(exact.count("references"));
    assertThat(sampled.stats().required("hit_ratio").doubleValue())
        .isCloseTo(exact.stats().required("hit_ratio").doubleValue(), within(0.01));
  }

  private static Cached live(Path folder, String options) {
    return Cached.run(folder, "cache=" + SIZE + "," + options, Mixture.class, ROUNDS);
  }

  private static Cached assertEqualsReplay(
      Path folder, String mode, String policy, String readAhead) {
    Cached live =
        live(folder, "mode=%s,policy=%s,read-ahead=%s,output=t".formatted(mode, policy, readAhead));
    List<String> command =
        Child.command(
            List.of("replay", folder.resolve("t"), "--format", "csv", "--size", SIZE),
            List.of("--policy", policy, "--read-ahead", readAhead, "--read-ahead-on", "miss"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status = Main.run(new Console(out, System.err), command.toArray(String[]::new));
    assertThat(status).isZero();
    List<List<String>> rows = out.toString().lines().map(row -> List.of(row.split(","))).toList();
    for (String field : List.of("references", "hits", "misses", "repeats", "prefetched")) {
      long replayed = Long.parseLong(rows.get(1).get(rows.get(0).indexOf(field)));
      assertThat(live.count(field)).as(field).isEqualTo(replayed);
    }
    assertThat(live.count("evictions")).isPositive();
    assertThat(live.count("invalidations")).isPositive();
    assertThat(live.count("prefetched") > 0).isEqualTo(!readAhead.equals("none"));
    return live;
  }
}
