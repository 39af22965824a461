package dev.iotrail.policies.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iotrail.policies.internal.pattern.Script;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LhdTest {
  @Test
  void aDensityIsTheChanceOfAHitOverTheExpectedStay() {
    Random random = new Random(2018);
    int[] ages = random.ints(500, 0, 100).toArray();
    HitDensities densities = new HitDensities();
    // Every third wait ends in an eviction.
    IntStream.range(0, ages.length).forEach(i -> densities.count(ages[i], i % 3 > 0));
    densities.update();
    for (int age = 0; age < 100; age++) {
      double hits = 0;
      double stay = 0;
      for (int i = 0; i < ages.length; i++) {
        hits += ages[i] >= age && i % 3 > 0 ? 1 : 0;
        stay += Math.max(0, ages[i] - age + 1);
      }
      assertThat((double) densities.at(age)).isCloseTo(hits / stay, within(1e-6));
    }
  }

  @Test
  void olderRoundsCountForLess() {
    HitDensities densities = new HitDensities();
    densities.count(0, true);
    densities.update();
    densities.count(0, false);
    densities.update();
    assertThat(densities.at(0)).isCloseTo(0.9f / 1.9f, within(1e-6f));
  }

  @Test
  void explorersFindALoopThatIsLargerThanTheCache() {
    // No policy hits more than the capacity in each pass, and LRU never hits.
    Script script = new Script();
    IntStream.range(0, 100).forEach(pass -> script.read(0, 3_000, 0));
    assertThat(script.hits("lhd", 1_000)).isGreaterThan((int) (0.8 * 99 * 1_000));
  }

  @Test
  void itTellsProcessesApart() {
    // One process uses each block twice, 300 blocks apart, and the other uses its own once.
    assertThat(twiceBesideOnce(1).hits("lhd:samples=64", 450))
        .isGreaterThan((int) (1.2 * twiceBesideOnce(0).hits("lhd:samples=64", 450)));
  }

  private static Script twiceBesideOnce(int otherProcess) {
    Script script = new Script();
    for (int i = 0; i < 60_000; i++) {
      script.add(0, i, 0, 0);
      script.add(0, i - 300, 0, 0);
      script.add(1, i, 0, otherProcess);
    }
    return script;
  }
}
