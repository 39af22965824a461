package dev.iotrail.policies.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.pattern.Script;
import dev.iotrail.policies.internal.pattern.Use;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On traces whose best online policy is known, trail learns to match it. */
class TrailTest {
  @ParameterizedTest
  @CsvSource({"10, 500", "100, 5000", "1000, 1500", "400, 20000"})
  void onALoopItIsNearlyOptimal(int capacity, int loop) {
    Script script = new Script();
    for (int pass = 0; pass < 6; pass++) {
      script.read(0, loop, 0);
    }
    assertThat(script.gapClosed("trail", capacity)).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @CsvSource({"500, 5000", "2000, 5000", "300, 1000"})
  void itHoldsOnToAFileThatIsSweptBackAndForth(int capacity, int blocks) {
    // Any fixed set of blocks hits once a sweep after the first, and nothing does better.
    Script script = new Script();
    for (int sweep = 0; sweep < 20; sweep++) {
      for (int i = 0; i < blocks; i++) {
        script.add(0, sweep % 2 == 0 ? i : blocks - 1 - i, 0, 0);
      }
    }
    assertThat(script.hits("trail", capacity)).isGreaterThan((int) (0.8 * 19 * capacity));
  }

  @Test
  void onALoopAmongScansAndAHotSetItClosesMostOfTheGap() {
    Script script = Script.loopScansAndHotSet(1500, 100, new int[] {3, 1, 3}, 20, false, 50_000);
    assertThat(script.gapClosed("trail", 400)).isGreaterThan(0.8);
    assertThat(script.gapClosed("trail", 1200)).isGreaterThan(0.8);
  }

  @Test
  void whereRecencyIsAllThatCountsItMatchesLru() {
    Random random = new Random(1);
    Script script = new Script();
    for (int i = 0; i < 40_000; i++) {
      script.add(
          0, 7 * (i / 8 - (long) random.nextExponential() * 100 - random.nextInt(100)), 0, 0);
    }
    assertThat(script.hits("trail", 200)).isGreaterThan((int) (0.97 * script.hits("lru", 200)));
  }

  @Test
  void itUsesTheContextWhereNothingElseTellsBlocksApart() {
    // Every block is read once by one of four contexts. Those of context 0 return 1,200 later.
    Random random = new Random(1);
    int[] contexts = random.ints(30_000, 0, 4).toArray();
    Script script = new Script();
    for (int i = 0; i < contexts.length; i++) {
      script.add(0, 7L * i, contexts[i], 0);
      if (i >= 1200 && contexts[i - 1200] == 0) {
        script.add(0, 7L * (i - 1200), 4, 0);
      }
    }
    assertThat(script.gapClosed("trail", 350)).isGreaterThan(0.9);
    assertThat(script.gapClosed("trail:contexts=0", 350)).isLessThan(0.4);
  }

  @Test
  void itLetsGoOfAWorkingSetThatIsOver() {
    Random random = new Random(1);
    Script script = new Script();
    for (int i = 0; i < 40_000; i++) {
      script.add(i / 20_000, 7L * random.nextInt(450), 0, 0);
    }
    Policy policy = Script.policy("trail", 500);
    List<Use> uses = script.uses();
    uses.subList(0, 30_000).forEach(policy::reference);
    assertThat(uses.subList(30_000, 40_000).stream().filter(policy::reference).count())
        .isGreaterThan(9_800);
  }

  @Test
  void aHundredThousandContextsStillLeaveItAsGoodAsWithout() {
    Script script = new Script();
    for (int i = 0; i < 100_000; i++) {
      script.add(0, i % 2000, i, 0);
    }
    assertThat(script.gapClosed("trail", 500)).isGreaterThan(0.8);
  }

  @Test
  void itKeepsATemporaryFileUntilItsOneReadAndNoLonger() {
    // Each file is written, read back two files later, and never used again.
    Script script = new Script();
    for (int file = 0; file < 200; file++) {
      script.read(file + 2, 100, 0).read(file, 100, 1);
    }
    assertThat(script.gapClosed("trail", 320)).isGreaterThan(0.9);
  }

  @Test
  void itTellsAPopularFileFromAnotherThatTheSameCodeReads() {
    // The best that an online policy can do is to hold the small file: half of the references.
    Random random = new Random(1);
    Script script = new Script();
    for (int i = 0; i < 20_000; i++) {
      script.add(0, 200L * random.nextInt(2_000), 0, 0);
      script.add(1, 200L * random.nextInt(1_000_000), 0, 0);
    }
    assertThat(script.hits("trail", 2_000)).isGreaterThan((int) (0.95 * (20_000 - 2_000)));
  }

  @Test
  void aPrefetchSparesTheBlockBeingReadThoughItIsThePoorest() {
    Script script = new Script();
    Policy policy = Script.policy("trail", 50);
    for (int position = 0; position < 5_000; position++) {
      Use read = script.add(0, position, 0, 0);
      policy.reference(read);
      policy.prefetch(script.add(1, position, 0, 0));
      assertThat(policy.contains(read.block())).as("block %d", position).isTrue();
    }
  }
}
