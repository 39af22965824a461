package dev.iotrail.analysis.internal.reuse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.analysis.internal.SyntheticTrace;
import dev.iotrail.replay.internal.engine.LruStack;
import java.util.LinkedHashSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LruCurveTest {
  private static final String SITE = "a.App.read:1";

  /** A negative step invalidates the block whose complement it is. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0.3", "40, 0", "40, 0.05", "40, 0.5", "300, 0", "300, 0.1"})
  void equalsAPlainCacheAtEverySize(int blocks, double invalidations) {
    Random random = new Random(blocks);
    int[] steps = new int[6000];
    for (int i = 0; i < steps.length; i++) {
      int block = (int) (Math.pow(random.nextDouble(), 2) * blocks);
      steps[i] = random.nextDouble() < invalidations ? ~block : block;
    }
    LruStack stack = new LruStack(blocks);
    HitCurve.Builder depths = new HitCurve.Builder();
    for (int step : steps) {
      if (step < 0) {
        stack.invalidate(~step);
      } else {
        depths.add(stack.reference(step));
      }
    }
    HitCurve curve = depths.build();

    for (int capacity = 1; capacity <= blocks + 1; capacity++) {
      assertThat(curve.hits(capacity)).as("at %d", capacity).isEqualTo(plainHits(steps, capacity));
    }
  }

  @Test
  void aLoopHasOneKneeAtItsLength() {
    SyntheticTrace trace = new SyntheticTrace();
    for (int pass = 0; pass < 5; pass++) {
      trace.scan(SITE, "/d/loop", 700, SyntheticTrace.BLOCK);
    }
    Reuse reuse = trace.diagnose().reuse();

    assertThat(reuse.knees().toIntArray()).containsExactly(700);
    assertThat(reuse.all().firstMisses()).isEqualTo(700);
    assertThat(reuse.all().outline(100).toIntArray()).containsExactly(1, 699, 700);
  }

  @Test
  void twoWorkingSetsInTurnHaveTwoKnees() {
    SyntheticTrace trace = new SyntheticTrace();
    Random random = new Random(1);
    for (int i = 0; i < 40_000; i++) {
      trace.readBlock(SITE, "/d/a", random.nextInt(i < 20_000 ? 100 : 2000));
    }
    int[] knees = trace.diagnose().reuse().knees().toIntArray();

    assertThat(knees).hasSize(2);
    assertThat(knees[0]).isBetween(95, 105);
    assertThat(knees[1]).isBetween(1900, 2000);
  }

  @Test
  void aSmoothCurveHasNoKnee() {
    SyntheticTrace trace = new SyntheticTrace();
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      trace.readBlock(SITE, "/d/a", (long) Math.pow(1e6, random.nextDouble()));
    }
    assertThat(trace.diagnose().reuse().knees().toIntArray()).isEmpty();
  }

  private static long plainHits(int[] steps, int capacity) {
    LinkedHashSet<Integer> cache = new LinkedHashSet<>();
    long hits = 0;
    for (int step : steps) {
      if (step < 0) {
        cache.remove(~step);
        continue;
      }
      hits += cache.remove(step) ? 1 : 0;
      cache.add(step);
      if (cache.size() > capacity) {
        cache.remove(cache.iterator().next());
      }
    }
    return hits;
  }
}
