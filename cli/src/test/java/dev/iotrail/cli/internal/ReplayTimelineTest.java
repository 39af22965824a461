package dev.iotrail.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTimelineTest {
  @TempDir Path folder;

  /** ARC by hand: 1 and 2 become frequent and 4 evicts 3. Then 3 and 1 return from the ghosts. */
  @Test
  void theCsvFollowsAWorkedExample() throws IOException {
    Path trace = Run.trace(folder, "1 2 1 2 3 4 3 1");

    assertThat(
            Run.csv("--policy arc,lru --size 3 --timeline 4", trace).out().replace(trace + ",", ""))
        .isEqualTo(
            """
            trace,policy,capacity_blocks,references,hits,misses,hit_ratio,repeats,interval,\
            last_reference,recent_blocks,frequent_blocks,recent_target_blocks
            arc,3,2,0,2,0.000000,0,1,2,2,0,0
            arc,3,2,2,0,1.000000,0,2,4,0,2,0
            arc,3,2,0,2,0.000000,0,3,6,1,2,0
            arc,3,2,0,2,0.000000,0,4,8,0,3,0
            lru,3,2,0,2,0.000000,0,1,2,,,
            lru,3,2,2,0,1.000000,0,2,4,,,
            lru,3,2,0,2,0.000000,0,3,6,,,
            lru,3,2,1,1,0.500000,0,4,8,,,
            """);
    assertThat(Run.replay("--policy arc,lru --size 3 --timeline 1 --format json", trace).out())
        .contains("\"frequent_blocks\":3,", "\"frequent_blocks\":null,");
    assertThat(Run.csv("--policy arc --size 3 --timeline 99", trace).column("recent_target_blocks"))
        .containsExactly("0", "0", "0", "0", "0", "0", "1", "0");
  }

  @Test
  void theIntervalsOfEveryPolicyAddUpToItsResult() throws IOException {
    Path trace = keys(i -> i % 3 == 0 ? i % 7 : i / 5 % 300);
    String options = "--policy all,race:recent=auto --size 50 --read-ahead linux";
    Run whole = Run.csv(options, trace);
    Run parts = Run.csv(options + " --timeline 7", trace);

    for (String column : List.of("references", "hits", "repeats")) {
      List<String> cells = parts.column(column);
      List<String> sums =
          IntStream.range(0, cells.size() / 7)
              .mapToObj(i -> cells.subList(7 * i, 7 * i + 7))
              .map(each -> "" + each.stream().mapToLong(Long::parseLong).sum())
              .toList();
      assertThat(sums).as(column).isEqualTo(whole.column(column));
    }
  }

  @Test
  void dearNamesThePatternOfEachApplication() throws IOException {
    Path scan = keys(i -> i);
    Path loop = keys(i -> i % 1000);
    String options = "--policy dear --size 100 --timeline 4";

    assertThat(Run.csv(options + " --mix", scan, loop).column("patterns_by_process"))
        .containsExactly(
            "0=sequential 1=sequential",
            "0=sequential 1=sequential",
            "0=sequential 1=looping",
            "0=sequential 1=looping");
    assertThat(Run.replay(options, loop).out())
        .contains("dear with 100 blocks", "pattern\n            500       0.0%  sequential\n");
  }

  @Test
  void theDefaultsArePoliciesWithAnInnerStateAtOneSize() throws IOException {
    assertThat(Run.replay("--timeline 2", keys(i -> i)).out())
        .containsSubsequence(
            "race with 200 blocks",
            "sequential  looping  other\n",
            "50.0%     0.0%  50.0%\n",
            "cap with",
            "dear with",
            "clock-pro with",
            "cold target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "100001", "many", "5 --by file", "5 --sample 10%"})
  void wrongUseIsRefusedByName(String rest) throws IOException {
    Run run = Run.replay("--timeline " + rest, keys(i -> i));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("--timeline");
  }

  private Path keys(IntUnaryOperator key) throws IOException {
    return Run.trace(
        folder,
        IntStream.range(0, 2000)
            .map(key)
            .mapToObj(each -> each + " ")
            .collect(Collectors.joining()));
  }
}
