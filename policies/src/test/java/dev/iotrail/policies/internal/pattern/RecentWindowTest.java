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

  @ParameterizedTest
  @CsvSource({
    "2_pools, 9939",
    "cpp, 1223",
    "cs, 1409",
    "gli, 2529",
    "multi1, 2606",
    "multi2, 5684",
    "multi3, 7454",
    "ps, 3083",
    "sprite, 7075"
  })
  void itIsNeverTwoPointsBelowLruOnTheLirsTraces(String name, int blocks) {
    KeyTrace trace = KeyTrace.named(name);
    for (int percent : new int[] {2, 5, 10, 20, 40}) {
      int capacity = blocks * percent / 100;
      assertThat(trace.percent(trace.hits(AUTO, capacity, false)))
          .as("%d%%", percent)
          .isGreaterThan(trace.percent(trace.hits("lru", capacity, true)) - 2);
    }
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
