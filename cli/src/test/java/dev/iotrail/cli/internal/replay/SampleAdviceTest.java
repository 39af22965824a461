package dev.iotrail.cli.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SampleAdviceTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void itComesOnceWhenThePaceIsKnownAndTheWaitLong() {
    SampleAdvice advice = new SampleAdvice(List.of(50_000L));

    assertThat(advice.after(SECOND, 0.001)).as("while the JVM warms up").isEmpty();
    assertThat(advice.after(2 * SECOND, 0.4)).isEmpty();
    assertThat(advice.after(2 * SECOND + 1000, 0.4000001)).isEmpty();
    assertThat(advice.after(4 * SECOND, 0.42).orElseThrow()).contains("about 60 s", "--sample 1%");
    assertThat(advice.after(9 * SECOND, 0.43)).isEmpty();
  }

  @Test
  void theSampleLeavesTheSmallestCacheAHundredBlocksIfItCan() {
    assertThat(adviceFor(9_999L, 1_000_000L)).contains("--sample 2%");
    assertThat(adviceFor(2_000L, 1_000_000L)).contains("--sample 5%");
    assertThat(adviceFor(10L, 1_000L)).contains("--sample 10%");
    assertThat(adviceFor(10L, 999L)).isEmpty();
    assertThat(adviceFor()).isEmpty();
  }

  private static String adviceFor(Long... capacities) {
    SampleAdvice advice = new SampleAdvice(List.of(capacities));
    advice.after(SECOND, 0.01);
    return advice.after(10 * SECOND, 0.1).orElse("");
  }
}
