package dev.iotrail.replay.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.StreamOptions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Preloading and the detector's thread, which must change no count. */
class LargeTraceTest {
  /** A watched run takes one reference at a time, and {@code EngineModelTest} checks that way. */
  private static final SimulationObserver WATCHER = (reference, outcome, policy) -> {};

  @ParameterizedTest
  @ValueSource(strings = {"race", "race:recent=auto", "cap", "ubm", "pcc", "amp", "arc", "lirs"})
  void keysWithRepeatsCountAsOneByOne(String policy) throws Exception {
    try (BlockStream stream = keys()) {
      assertThat(stream.distinctBlocks()).isGreaterThan(1 << 16);
      assertThat(stream.hasInterruptedRepeats()).isFalse();
      countsAsOneByOne(stream, policy, 3000, false);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soDoFilesWithInvalidationsAndRepeatsThatMayMiss(boolean keepRepeats) throws Exception {
    StreamOptions options = new StreamOptions(Events.BLOCK, Writes.INVALIDATE);
    try (BlockStream stream =
        BlockStream.read("t", new Events(Events.random(1, 20_000)), options)) {
      assertThat(stream.hasInterruptedRepeats()).isTrue();
      countsAsOneByOne(stream, "race", 3, keepRepeats);
      countsAsOneByOne(stream, "cap", 40, keepRepeats);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theDetectorTakesOnlyASpareThreadAndEndsWithAFailedSweep(int threads) throws IOException {
    Progress failing =
        (name, total) ->
            references -> {
              throw new IllegalStateException(detectorThreads() + " running");
            };
    try (BlockStream stream = keys()) {
      Sweep sweep = new Sweep(stream, threads, failing);

      assertThatIllegalStateException()
          .isThrownBy(() -> sweep.run("", trial("race", 10), SimulationRules.DEFAULT))
          .withMessage((threads - 1) + " running");
      assertThat(detectorThreads()).isZero();
    }
  }

  private static void countsAsOneByOne(
      BlockStream stream, String policy, int capacity, boolean keepRepeats) throws Exception {
    SimulationRules rules = new SimulationRules(keepRepeats, false, null);
    Sweep sweep = new Sweep(stream, 2, Progress.NONE);
    List<Result> expected = sweep.run("", trial(policy, capacity), rules, index -> WATCHER);

    assertThat(expected.get(0).repeats()).isPositive();
    assertThat(sweep.run("", trial(policy, capacity), rules)).isEqualTo(expected);
  }

  private static List<Trial> trial(String policy, int capacity) {
    return List.of(new Trial(PolicyCatalog.builtIn().parse(policy), capacity));
  }

  /** A loop, hot keys and scattered ones, which overfill the table of runs. */
  private static BlockStream keys() throws IOException {
    Random random = new Random(1);
    long[] keys = new long[300_000];
    for (int i = 0; i < keys.length; i++) {
      keys[i] =
          switch (i % 6) {
            case 0, 1 -> random.nextInt(1_000_000);
            case 2, 3 -> -random.nextInt(1 + random.nextInt(3000));
            case 4 -> 2_000_000 + i / 6 % 4000;
            default -> keys[i - 1];
          };
    }
    return BlockStream.read("t", Events.keys(keys), StreamOptions.DEFAULT);
  }

  private static long detectorThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("iotrail-detector"))
        .count();
  }
}
