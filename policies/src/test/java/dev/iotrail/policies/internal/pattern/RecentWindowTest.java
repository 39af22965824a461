package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.iotrail.policies.internal.classic.KeyTrace;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code recent=auto} keeps up with LRU where the paper's policy does not, and keeps its gains. */
class RecentWindowTest {
  private static final String AUTO = "race:recent=auto";
  private static final int[] PERCENTS = {2, 5, 10, 20, 40};

  @ParameterizedTest
  @CsvSource({
    "2_pools, 9939",
    "backf, 751",
    "cpp, 1223",
    "cs, 1409",
    "gli, 2529",
    "multi1, 2606",
    "multi2, 5684",
    "multi3, 7454",
    "ps, 3083",
    "sprite, 7075",
    "zigzag, 2001"
  })
  void itIsNeverTwoPointsBelowLruOnTheLirsTraces(String name, int blocks) {
    KeyTrace trace = KeyTrace.named(name);
    for (int percent : PERCENTS) {
      int capacity = blocks * percent / 100;
      assertThat(trace.percent(trace.hits(AUTO, capacity, false)))
          .as("%d%%", percent)
          .isGreaterThan(trace.percent(trace.hits("lru", capacity, true)) - 2);
    }
  }

  /** These two are cscope and glimpse, which loop. */
  @ParameterizedTest
  @CsvSource({"cs, 1409", "gli, 2529"})
  void itKeepsNineTenthsOfWhatRaceGainsOnLoops(String name, int blocks) {
    KeyTrace trace = KeyTrace.named(name);
    for (int percent : PERCENTS) {
      int capacity = blocks * percent / 100;
      int lru = trace.hits("lru", capacity, true);
      int gain = trace.hits("race", capacity, false) - lru;
      assertThat(trace.hits(AUTO, capacity, false) - lru).isGreaterThan(Math.max(0, gain * 9 / 10));
    }
  }

  /** LRU is the best here: a cacheful of hits at each turn. */
  @Test
  void aSweepThatTurnsRoundWinsBackWhatItsFirstPassLost() {
    Script script = new Script();
    for (int pass = 0; pass < 4; pass++) {
      for (int step = 0; step < 1000; step++) {
        script.add(0, pass % 2 == 0 ? step : 999 - step, 0, 0);
      }
    }
    assertThat(script.hits(AUTO, 400)).isGreaterThan(3 * 400 - 40);
    assertThat(script.hits("race", 400)).isLessThan(3 * 400 - 300);
  }

  /** The reader is 300 blocks behind the writer, so every read can hit in 800. */
  @Test
  void blocksThatWereReadMakeRoomForThoseThatAreAboutToBe() {
    Script script = new Script();
    for (int position = 0; position < 2000; position++) {
      script.add(0, position, 0, 0);
      if (position >= 300) {
        script.add(0, position - 300, 1, 0);
      }
    }
    assertThat(script.hits(AUTO, 800)).isGreaterThan(1700 - 37);
  }

  @ParameterizedTest
  @ValueSource(strings = {"race", "cap"})
  void itFollowsLruWhenBlocksReturnSoonAndThenNeverAgain(String name) {
    Script script = new Script();
    drift(script, 0, 60_000);
    int lru = script.hits("lru", 300);
    assertThat(script.hits(name + ":recent=auto", 300)).isGreaterThan(lru - 600);
    assertThat(script.hits("race", 300)).isLessThan(lru - 6000);
  }

  @Test
  void itKeepsWhatAnyPolicyCanKeepOfALoop() {
    Script script = new Script();
    for (int pass = 0; pass < 5; pass++) {
      script.read(0, 2000, 0);
    }
    assertThat(script.hits(AUTO, 500)).isGreaterThan(4 * 500 * 98 / 100);
  }

  @Test
  void aLoopIsFoundAfterALongSpellThatSuitedLru() {
    Script before = new Script();
    drift(before, 1, 60_000);
    int driftHits = before.hits(AUTO, 300);
    for (int pass = 0; pass < 20; pass++) {
      before.read(0, 1000, 1);
    }
    assertThat(before.hits(AUTO, 300) - driftHits).isGreaterThan(19 * 300 / 2);
  }

  @Test
  void aLongLeadDoesNotExcuseALongLoss() {
    Script script = new Script();
    for (int pass = 0; pass < 100; pass++) {
      script.read(0, 1000, 1);
    }
    int lead = script.hits(AUTO, 300);
    drift(script, 1, 60_000);
    assertThat(script.hits(AUTO, 300) - lead).isGreaterThan(script.hits("lru", 300) - 1200);
  }

  /** The input is read once. Each file after it is written, and read when the next has been. */
  @Test
  void anInputThatIsNeverReadAgainMakesRoomForTemporaryFiles() {
    Script script = new Script().read(0, 400, 0);
    for (int file = 1; file <= 4; file++) {
      script.read(file, 100, 1).read(file, 100, 2);
    }
    script.read(5, 500, 1).read(5, 500, 2);
    // The last file fits in place of the input, so only first references need miss.
    assertThat(script.hits(AUTO, 1000)).isEqualTo(4 * 100 + 500);
    assertThat(script.hits("race", 1000)).isLessThan(4 * 100 + 250);
  }

  @Test
  void anotherValueIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Script.policy("race:recent=1", 10))
        .withMessage("policy race: recent must be none or auto, not '1'");
  }

  /** Reads near a point that moves on through a file. */
  private static void drift(Script script, int file, int references) {
    Random random = new Random(1);
    for (int i = 0; i < references; i++) {
      script.add(file, i / 5 + (long) (100 * random.nextExponential()), 0, 0);
    }
  }
}
