package dev.iotrail.analysis.internal.gain;

import static dev.iotrail.analysis.internal.SyntheticTrace.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.findings.MemoryAnswer;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import org.junit.jupiter.api.Test;

class SteeringGainTest {
  private static final long WINDOW = 128 * BLOCK;
  private static final long MIB = 1 << 20;

  @Test
  void sparseLookUpsGetSteeringWithoutABudget() {
    Recommendation advice = lookUps(10_000, 10_000).memory().recommendation().orElseThrow();

    assertThat(advice.mode()).isEqualTo("steer");
    assertThat(advice.bytes()).isZero();
    assertThat(advice.includes()).containsExactly("/d/index");
    // 10,000 faults of 1 ms become requests of a quarter of that, and the agent takes a second.
    assertThat(advice.savingNanos()).isCloseTo(6_500_000_000L, withinPercentage(5));
  }

  @Test
  void butNotWhereTheAgentsStartWouldCostMore() {
    assertThat(lookUps(500, 500).memory().helps()).isFalse();
  }

  @Test
  void norWhereSoMuchOfTheFileIsUsedThatLinuxWouldReadAheadAgain() {
    assertThat(lookUps(10_000, 100_000).memory().helps()).isFalse();
  }

  @Test
  void aLoopThatJustOverflowsTheMemoryGetsABudgetBelowThat() {
    ProcessSample end = new ProcessSample(1, 0, 0, 0, 0, 0, 110 * MIB, 100 * MIB, false, false);
    SyntheticTrace trace = new SyntheticTrace().recorded(end);
    for (long block = 0; block < 30 * 3072; block++) {
      boolean waits = block % 32 == 0;
      trace.add(
          TraceOp.MAP_READ,
          "a.Join.run:4",
          "/d/table",
          block % 3072 * BLOCK,
          BLOCK,
          waits ? 2_000_000 : 100,
          waits ? 32 * BLOCK : 0);
    }

    MemoryAnswer answer = trace.diagnose().memory();

    assertThat(answer.answer()).startsWith("Steering would help");
    assertThat(answer.recommendation().orElseThrow().bytes()).isEqualTo(8 * MIB);
  }

  /** Look-ups in a mapped file, of which the first in each window waits for all of that. */
  private static Diagnosis lookUps(int windows, int count) {
    SyntheticTrace trace = new SyntheticTrace();
    trace.add(TraceOp.OPEN, "a.Index.open:2", "/d/index", 0, windows * WINDOW);
    for (long i = 0; i < count; i++) {
      boolean waits = i < windows;
      long offset = i * 37 % windows * WINDOW + i / windows * 3 * BLOCK;
      trace.add(
          TraceOp.MAP_READ,
          "a.Index.get:4",
          "/d/index",
          offset,
          BLOCK,
          waits ? 1_000_000 : 100,
          waits ? WINDOW : 0);
    }
    return trace.diagnose();
  }
}
