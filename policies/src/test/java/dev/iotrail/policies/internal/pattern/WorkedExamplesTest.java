package dev.iotrail.policies.internal.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.Classifier;
import dev.iotrail.policies.internal.pattern.DearDetector.Verdict;
import dev.iotrail.policies.internal.structure.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' own examples, which are the only exact checks that exist for these policies. */
class WorkedExamplesTest {
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int PC1 = 0;
  private static final int PC2 = 1;

  private static Script figure3() {
    Script script = new Script();
    script.read(A, 2, PC1).read(B, 4, PC1).read(A, 2, PC2).read(B, 4, PC2);
    script.read(A, 2, PC1).read(B, 4, PC1).read(C, 6, PC1).read(C, 6, PC2);
    return script.read(A, 2, PC2).read(A, 2, PC2);
  }

  @ParameterizedTest
  @CsvSource({
    "race, OOOSSS LLLLLL LLLLLL LLLLLL LLLLLL LLLL",
    "pcc,  OOOSSS OOOSSS LLLLLL SSSSSS LLLLLL SSSL",
    "ubm,  OOOOOS OOLLLL OOLLLL OOOSSS LLLLLL OOOO"
  })
  void raceFigure3(String name, String expected) {
    for (int capacity : new int[] {1, 5, 100}) {
      assertThat(initials(name + ":threshold=3", capacity)).isEqualTo(expected.replace(" ", ""));
    }
  }

  /**
   * The paper's prose gives two facts: a context starts as other, and PC2 wrongly ends as other on
   * file A. The rest follows from its rule. PC1's repeats have recency 0. PC2's last four have 0,
   * 0, 10/11 and 10/11, whose mean passes 0.4 at the last.
   */
  @Test
  void ampsRowOfRaceFigure3() {
    assertThat(initials("amp", 100))
        .isEqualTo("OOOOOO OOOOOO LLLLLL LLLLLL OOOOOO LLLO".replace(" ", ""));
  }

  private static String initials(String spec, int capacity) {
    StringBuilder initials = new StringBuilder();
    classes(spec, capacity, figure3()).forEach(c -> initials.append(c.charAt(0)));
    return initials.toString().toUpperCase(Locale.ROOT);
  }

  @Test
  void raceCountersAfterTheThirdStepOfFigure3() {
    RaceDetector detector = new RaceDetector(100, 3, 0.5, 0.5);
    List<Use> uses = figure3().uses();
    for (int i = 0; i < 18; i++) {
      detector.classify(uses.get(i), i + 1);
    }
    assertThat(detector.countsOf(PC1).fresh).isZero();
    assertThat(detector.countsOf(PC1).reused).isEqualTo(6);
    // Each file comes round every six references.
    assertThat(detector.period()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 3 4 3 4 3 4, 0.67, frequently, other",
    "1 2 1 2 3 4 5 6 7 8, 0, unidentified, looping",
    "9021 9022 9022 9023 9026 9027 9028 9029 9030 9031 9032 9023, 0.61, frequently, other",
    "0 1 2 3 4 0 1 2 3 4, 0, repeatedly, looping",
    "7 7, 0.5, frequently, other"
  })
  void recency(String blocks, double mean, String capClass, String ampClass) {
    ContextRecency recency = new ContextRecency(100, 4);
    Script script = new Script();
    for (String block : blocks.split(" ")) {
      recency.see(Hashes.of(0, Long.parseLong(block)));
      script.add(0, Long.parseLong(block), 0, 0);
    }
    assertThat(recency.mean()).isCloseTo(mean, within(0.005));
    assertThat(classes("cap", 4, script)).last().isEqualTo(capClass);
    assertThat(classes("amp", 4, script)).last().isEqualTo(ampClass);
  }

  @Test
  void sampledRecencyStillTellsALoopFromRandomReads() {
    ContextRecency loop = new ContextRecency(1000, 1e9);
    ContextRecency uniform = new ContextRecency(1000, 1e9);
    Random random = new Random(1);
    for (int i = 0; i < 300_000; i++) {
      loop.see(Hashes.of(0, i % 20_000));
      uniform.see(Hashes.of(0, random.nextInt(20_000)));
    }
    assertThat(loop.known()).isTrue();
    assertThat(loop.mean()).isZero();
    assertThat(loop.distinctBlocks()).isBetween(14_000L, 26_000L);
    assertThat(uniform.mean()).isCloseTo(0.5, within(0.04));
  }

  @Test
  void capKeepsAFirstPassThatFits() {
    Script script = new Script().read(0, 1000, 0).read(0, 1000, 0);
    assertThat(classes("cap", 1000, script).get(999)).isEqualTo("once");
    assertThat(script.hits("cap", 1000)).isEqualTo(1000);
  }

  @Test
  void dearFigure2() {
    DearDetector detector = new DearDetector(10, 3, 0);
    while (detector.now() < 40) {
      detector.see(0, 0);
    }
    assertThat(detector.verdict()).isEqualTo(Verdict.SEQUENTIAL);
    List<Integer> blocks = List.of(4, 2, 6, 12, 8, 11);
    long[] lastTimes = {40 - 15, 40 - 12, 40 - 25, 40 - 4, 40 - 20, 40 - 9};
    int[] frequencies = {6, 4, 5, 2, 1, 1};
    for (int block : new int[] {4, 2, 6, 12, 4, 8, 11, 6, 4, 6}) {
      int i = blocks.indexOf(block);
      detector.see(frequencies[i]++, lastTimes[i]);
      lastTimes[i] = detector.now();
    }
    assertThat(detector.verdict()).isEqualTo(Verdict.PROBABILISTIC);
  }

  private static List<String> classes(String spec, int capacity, Script script) {
    Policy policy = Script.policy(spec, capacity);
    List<String> classes = new ArrayList<>();
    for (Use use : script.uses()) {
      policy.reference(use);
      classes.add(((Classifier) policy).lastClass());
    }
    return classes;
  }
}
