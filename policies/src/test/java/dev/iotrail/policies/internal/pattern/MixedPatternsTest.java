package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.Classifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the detectors are for: loops larger than the cache, among scans and hot blocks. */
class MixedPatternsTest {
  @ParameterizedTest
  @CsvSource({
    "1500,  100, 3, 1, 3,    1, false",
    "1500,  100, 1, 1, 1,   50, true",
    "4000,  200, 5, 1, 2,  200, false",
    "2000,   30, 2, 3, 1,    8, true",
    "1000,  150, 2, 2, 4, 1000, false",
    "600,    50, 1, 1, 1,    1, false"
  })
  void raceAndCapCloseHalfTheGapFromLruToOpt(
      int loop, int hot, int loopOdds, int scanOdds, int hotOdds, int burst, boolean oneFile) {
    int[] odds = {loopOdds, scanOdds, hotOdds};
    Script script = Script.loopScansAndHotSet(loop, hot, odds, burst, oneFile, 60_000);
    for (int percent : new int[] {25, 50, 90}) {
      for (String policy : List.of("race", "cap", "race:recent=auto")) {
        assertThat(script.gapClosed(policy, loop * percent / 100))
            .as("%s with %d%% of the loop", policy, percent)
            .isGreaterThanOrEqualTo(0.5);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"race", "ubm", "pcc", "cap", "race:recent=auto"})
  void aLoopThatStopsGivesWayToANewOne(String name) {
    Script script = new Script();
    for (int pass = 0; pass < 10; pass++) {
      script.read(0, 400, 0);
    }
    Policy policy = Script.policy(name, 300);
    script.hits(policy);
    int hits = 0;
    for (int i = 0; i < 40 * 500; i++) {
      boolean hit = policy.reference(script.add(1, i % 500, 1, 0));
      hits += hit && i >= 39 * 500 ? 1 : 0;
    }
    assertThat(hits).isGreaterThan(280);
  }

  @Test
  void raceFindsALoopFarLongerThanItsTables() {
    RunTable runs = new RunTable(1, 0.5);
    int length = 1_000_000;
    int known = 0;
    for (int i = 0; i < 2 * length; i++) {
      known += runs.visit(3, -500L + i % length, i + 1) ? 1 : 0;
    }
    assertThat(known).isEqualTo(length);
    assertThat(runs.period()).isEqualTo(length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"race", "ubm", "pcc", "cap", "amp"})
  void aPrefetchTeachesTheDetectorNothing(String name) {
    List<Use> uses = Script.random(5, 3000, 200).uses();
    Policy plain = Script.policy(name, 50);
    Policy prefetching = Script.policy(name, 50);
    for (Use use : uses) {
      plain.reference(use);
      if (prefetching.contains(use.block())) {
        prefetching.reference(use);
      } else {
        prefetching.prefetch(use);
        prefetching.usePrefetched(use);
      }
      assertThat(((Classifier) prefetching).lastClass())
          .isEqualTo(((Classifier) plain).lastClass());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"race", "ubm", "pcc", "cap", "amp", "dear", "race:recent=auto", "cap:recent=auto"})
  void aReadAheadWindowEvictsNeitherItselfNorTheBlockBeingRead(String name) {
    List<Use> scan = new Script().read(0, 4000, 0).uses();
    Policy policy = Script.policy(name, 100);
    policy.reference(scan.get(0));
    for (int i = 0; i < scan.size() - 32; i++) {
      for (int ahead = 1; i % 32 == 0 && ahead <= 32; ahead++) {
        policy.prefetch(scan.get(i + ahead));
      }
      assertThat(policy.contains(i) && policy.contains(i + 1)).as("at block %d", i).isTrue();
      policy.usePrefetched(scan.get(i + 1));
    }
  }
}
