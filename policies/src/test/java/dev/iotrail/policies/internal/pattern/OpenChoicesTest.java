package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.pattern.LoopLottery.OUTSIDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The alternatives that the results page measures against the papers' readings. */
class OpenChoicesTest {
  @ParameterizedTest
  @CsvSource({"false, 30", "true, 10"})
  void pccTimesAGapForTheContextThatBeginsItOrEndsIt(boolean byReader, float period) {
    // Context 1 reads the block 10 after context 0, which reads it again 30 later.
    Detector pcc = new PccDetector(100, 100, 0.5, byReader, block -> {});
    Script script = new Script();
    for (int start = 0; start < 200; start += 40) {
      pcc.classify(script.add(0, 0, 0, 0), start);
      pcc.classify(script.add(0, 0, 1, 0), start + 10);
    }
    assertThat(pcc.period()).isEqualTo(period);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.3333", "2, 0.1667", "4, 0.0417"})
  void furtherDrawsSpareTheShorterLoopAndLeaveArcItsThird(int tries, double shorter) {
    LoopLottery lottery = new LoopLottery(tries);
    for (int loop = 0; loop < 3; loop++) {
      lottery.setLength(loop, 100 * (loop + 1));
      lottery.add(loop);
    }
    double[] shares = new double[4];
    for (int draw = 0; draw < 30_000; draw++) {
      int drawn = lottery.draw(2, true);
      shares[drawn == OUTSIDER ? 3 : drawn] += 1.0 / 30_000;
    }
    // The shorter loop must win the first draw, of three, and each further one, of two.
    assertThat(shares)
        .containsExactly(new double[] {shorter, 2.0 / 3 - shorter, 0, 1.0 / 3}, within(0.01));
  }
}
