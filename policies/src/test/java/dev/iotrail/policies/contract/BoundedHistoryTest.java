package dev.iotrail.policies.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.policies.contract.CheckedCache.Numbering;
import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No policy's memory follows the length of its trace, or a capacity that it does not use. */
class BoundedHistoryTest {
  private static final int CAPACITY = 100;
  private static final int MOST_NUMBERS = 8 * CAPACITY + 65_536;

  /** The least growth, in bytes a reference, that counts as unbounded. */
  private static final double LEAK = 0.1;

  /** Enough references to fill most tables of a fixed size. */
  private static final int FILLING = 150_000;

  static List<PolicySpec> policies() {
    PolicyCatalog catalog = PolicyCatalog.builtIn();
    return Stream.concat(catalog.all().stream(), Stream.of(catalog.parse("race:recent=auto")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void onALongScan(PolicySpec spec) {
    // Strides first, since a table of runs would take millions of adjacent blocks to fill.
    stopsGrowing(
        spec, i -> Step.refer(0, i < FILLING ? 1000L * (FILLING - i) + 2 * FILLING : i, 0));
  }

  @ParameterizedTest
  @MethodSource("policies")
  void whenEveryReferenceHasANewFileAndContext(PolicySpec spec) {
    stopsGrowing(spec, i -> Step.refer(i, 0, i));
  }

  @ParameterizedTest
  @MethodSource("policies")
  void whenNewContextsKeepReadingAFewBlocks(PolicySpec spec) {
    stopsGrowing(spec, i -> Step.refer(0, i % 150, i));
  }

  @ParameterizedTest
  @MethodSource("policies")
  void whenTheCapacityIsFarAboveTheBlocks(PolicySpec spec) {
    CheckedCache cache = new CheckedCache(spec, 1 << 30, Numbering.STABLE);
    play(cache, i -> Step.refer(0, i % 500, 0), 0, 2000);
    assertThat(cache.hits()).isEqualTo(1500);
    assertThat(Footprint.of(cache.policy)).isLessThan(200_000);
  }

  private static void stopsGrowing(PolicySpec spec, IntFunction<Step> trace) {
    CheckedCache cache = new CheckedCache(spec, CAPACITY, Numbering.RECYCLED);
    play(cache, trace, 0, FILLING);
    // A hashed table fills ever more slowly, whereas a leak keeps its rate at every doubling.
    double bytesAReference = Double.MAX_VALUE;
    for (int done = FILLING; done <= 4 * FILLING && bytesAReference >= LEAK; done *= 2) {
      long before = Footprint.of(cache.policy);
      play(cache, trace, done, 2 * done);
      bytesAReference = (double) (Footprint.of(cache.policy) - before) / done;
    }
    assertThat(cache.numbersNeeded()).isLessThanOrEqualTo(MOST_NUMBERS);
    assertThat(bytesAReference).isLessThan(LEAK);
  }

  private static void play(CheckedCache cache, IntFunction<Step> trace, int from, int to) {
    for (int i = from; i < to; i++) {
      cache.apply(trace.apply(i), FutureReference.NEVER);
    }
    cache.audit();
  }
}
