package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.internal.pattern.DearDetector.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The intricate policies evict the same blocks, in the same order, as slow and plain models. */
class PlainModelsTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void race(int seed) {
    Script script = Script.random(seed, 4000, 300);
    int capacity = 10 + 13 * seed;
    assertThat(script.victims("race:threshold=20", capacity))
        .isNotEmpty()
        .isEqualTo(new PlainMarginalGain(capacity).victims(script, new PlainRace(20)));
  }

  /** PCC with a high threshold keeps the "other" partition busy, which RACE seldom does. */
  @ParameterizedTest
  @MethodSource("seeds")
  void marginalGainWithManyOtherReferences(int seed) {
    Script script = Script.random(seed, 4000, 300);
    int capacity = 10 + 13 * seed;
    Detector pcc = new PccDetector(capacity, 1000, 0.5, false, block -> {});
    assertThat(script.victims("pcc:threshold=1000", capacity))
        .isEqualTo(new PlainMarginalGain(capacity).victims(script, pcc));
    assertThat(script.victims("ubm:threshold=8", capacity))
        .isEqualTo(
            new PlainMarginalGain(capacity).victims(script, new UbmDetector(capacity, 8, 0.5)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void cap(int seed) {
    // No context reads more than 64 blocks, so its recency is exact.
    Script script = Script.random(seed, 4000, 64);
    int capacity = 4 + 8 * seed;
    String spec = "cap:threshold=10:weight=1e9:window=0.25:recency=0.4";
    assertThat(script.victims(spec, capacity))
        .isNotEmpty()
        .isEqualTo(new PlainCap(capacity, 10, capacity / 4).victims(script));
  }

  @Test
  void dearAndLruSeq() {
    Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
    for (int seed = 0; seed < 8; seed++) {
      Script script = new Script();
      for (Use use : Script.random(seed, 2500, 120).uses()) {
        script.add(use.context(), use.position(), 0, use.context());
      }
      for (String name : List.of("dear", "lru-seq")) {
        PlainDear model = new PlainDear(30, 3, name.equals("lru-seq"));
        assertThat(script.victims(name + ":period=30:parts=3:known=0", 5 + 15 * seed))
            .isEqualTo(model.victims(script, 5 + 15 * seed));
        seen.addAll(model.seen);
      }
    }
    assertThat(seen).containsExactly(Verdict.values());
  }
}
