package dev.iotrail.replay.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.formats.InputOptions;
import dev.iotrail.trace.internal.formats.TraceSources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private final Set<Thread> used = ConcurrentHashMap.newKeySet();

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void observedRunsAndOtherPassesKeepToTheThreads(int threads) throws Exception {
    List<Trial> trials =
        Collections.nCopies(50, new Trial(PolicyCatalog.builtIn().parse("lru"), 2));
    List<Integer> items = IntStream.range(0, 50).boxed().toList();
    try (BlockStream stream = keys("1\n2\n1\n")) {
      Sweep sweep = new Sweep(stream, threads, Progress.NONE);

      SimulationObserver observer = (reference, outcome, policy) -> noteThread(0);
      assertThat(sweep.run("", trials, SimulationRules.DEFAULT, i -> observer))
          .hasSize(50)
          .allMatch(result -> result.hits() == 1);
      assertThat(used).hasSizeBetween(1, threads);

      used.clear();
      assertThat(sweep.map(items, this::noteThread)).isEqualTo(items);
      assertThat(used).hasSizeBetween(1, threads);
    }
  }

  @Test
  void lruAtManySizesIsOnePassAndResultsAreToldInOrder() throws Exception {
    PolicyCatalog catalog = PolicyCatalog.builtIn();
    List<Trial> trials = new ArrayList<>();
    for (int capacity = 1; capacity <= 50; capacity++) {
      trials.add(new Trial(catalog.parse(capacity == 2 ? "fifo" : "lru"), capacity));
    }
    List<Long> steps = new ArrayList<>();
    List<Result> told = new ArrayList<>();

    try (BlockStream stream = keys("1\n2\n1\n")) {
      new Sweep(stream, 1, (name, total) -> steps::add)
          .run("", trials, SimulationRules.DEFAULT, index -> null, told::add);
    }

    assertThat(steps).containsExactly(49 * 3L, 3L);
    assertThat(told).map(Result::capacity).isSorted().hasSize(50);
  }

  @Test
  void theHeapBoundsTheThreads() throws IOException {
    try (BlockStream stream =
        keys(
            IntStream.range(0, 100_000)
                .mapToObj(key -> key + "\n")
                .collect(Collectors.joining()))) {
      // No policy gets by on less than an int for each block.
      long most = Runtime.getRuntime().maxMemory() / (100_000 * Integer.BYTES);
      assertThat(new Sweep(stream, Integer.MAX_VALUE, Progress.NONE).threads())
          .isBetween(1, (int) most);
    }
  }

  @Test
  void theFirstFailureEndsTheSweep() throws IOException {
    try (BlockStream stream = keys("1\n")) {
      Function<Integer, Integer> failing =
          item -> {
            throw new IllegalStateException("item " + item);
          };
      assertThatIllegalStateException()
          .isThrownBy(() -> new Sweep(stream, 1, Progress.NONE).map(List.of(7, 8), failing))
          .withMessage("item 7");
    }
  }

  private int noteThread(int item) {
    used.add(Thread.currentThread());
    return item;
  }

  private static BlockStream keys(String lines) throws IOException {
    InputStream in = new ByteArrayInputStream(lines.getBytes(UTF_8));
    try (EventSource source = TraceSources.open("keys", in, InputOptions.DEFAULT)) {
      return BlockStream.read("keys", source, StreamOptions.DEFAULT);
    }
  }
}
