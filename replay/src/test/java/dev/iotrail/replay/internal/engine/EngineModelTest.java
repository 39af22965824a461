package dev.iotrail.replay.internal.engine;

import static dev.iotrail.replay.internal.engine.Events.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iotrail.policies.internal.FutureReference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.Writes;
import dev.iotrail.policies.internal.readahead.ReadAheads;
import dev.iotrail.replay.internal.device.Device;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import dev.iotrail.replay.internal.stream.StreamLimits;
import dev.iotrail.replay.internal.stream.StreamOptions;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EngineModelTest {
  /** Pages so small that every trace spills to the temporary file. */
  private static final StreamLimits TINY = new StreamLimits(1 << 20, 50, 37, 2, Integer.MAX_VALUE);

  private static final Device DEVICE = new Device("test", 50e-6, 700e-6, 2e6);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyOnlinePolicyAndReadAheadCountsAsThePlainModelDoes(int seed) throws Exception {
    List<IoEvent> events = Events.random(seed, 900);
    Writes writes = Writes.values()[seed % 3];
    SimulationRules rules = new SimulationRules(seed % 4 == 3, seed % 2 == 1, DEVICE);
    Random random = new Random(seed);
    List<Trial> trials = new ArrayList<>();
    for (PolicySpec policy : PolicyCatalog.builtIn().all()) {
      for (String readAhead : policy.offline() ? List.<String>of() : ReadAheads.NAMES) {
        int capacity = 1 + random.nextInt(random.nextInt(6) == 0 ? 4 : 150);
        trials.add(new Trial(policy, capacity, ReadAheadChoice.parse(readAhead)));
      }
    }
    try (BlockStream stream = stream(events, writes, TINY)) {
      List<Result> results = new Sweep(stream, 3, Progress.NONE).run("", trials, rules);
      assertThat(results).anyMatch(r -> r.repeats() > 0 && r.prefetchedUnused() > 0);
      for (int i = 0; i < trials.size(); i++) {
        Result expected = new PlainReplay(events, trials.get(i), rules, writes).run();
        Result actual = results.get(i);
        String name = trials.get(i).toString();
        assertThat(counts(actual)).as(name).isEqualTo(counts(expected));
        assertThat(actual.ioSeconds()).as(name).isCloseTo(expected.ioSeconds(), within(1e-8));
        assertThat(actual.totalSeconds()).as(name).isCloseTo(expected.totalSeconds(), within(1e-8));
      }
    }
  }

  /** Without a device, references are played in batches, and LRU's sizes share one pass. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void soDoRunsWithoutADevice(int seed) throws Exception {
    List<IoEvent> events = Events.random(seed, 900);
    Writes writes = Writes.values()[seed % 3];
    boolean keepRepeats = seed >= 3;
    PolicyCatalog catalog = PolicyCatalog.builtIn();
    List<Trial> trials = new ArrayList<>();
    catalog.all().stream()
        .filter(policy -> !policy.offline())
        .forEach(policy -> trials.add(new Trial(policy, 2 + 9L * seed)));
    LongStream.of(200, 1, 2, 3, 4, 5, 8, 13, 21, 34, 55, 89, 144, 100_000)
        .forEach(capacity -> trials.add(new Trial(catalog.parse("lru"), capacity)));

    try (BlockStream stream = stream(events, writes, TINY)) {
      List<Result> results =
          new Sweep(stream, 2, Progress.NONE)
              .run("", trials, new SimulationRules(keepRepeats, false, null));

      SimulationRules timed = new SimulationRules(keepRepeats, false, DEVICE);
      for (int i = 0; i < trials.size(); i++) {
        Result expected = new PlainReplay(events, trials.get(i), timed, writes).run();
        assertThat(results.get(i))
            .isEqualTo(
                results.get(i).part(expected.references(), expected.hits(), expected.repeats()))
            .returns(trials.get(i).capacity(), Result::capacity)
            .returns(trials.get(i).policy().label(), Result::policy);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {Integer.MAX_VALUE, 10})
  void aNextUseIsTheNextReferenceUnlessTheBlockIsInvalidatedFirst(long narrow) throws IOException {
    StreamLimits limits = new StreamLimits(1 << 20, 50, 37, 2, narrow);
    try (BlockStream stream = stream(Events.random(99, 1500), Writes.INVALIDATE, limits)) {
      List<Long> expected = new ArrayList<>();
      List<Long> actual = new ArrayList<>();
      Map<Integer, Integer> latest = new HashMap<>();
      int cutOff = 0;
      for (ReferenceCursor cursor = stream.cursorWithNextUses(); cursor.next(); ) {
        Integer earlier = latest.remove(cursor.block());
        if (cursor.invalidation()) {
          cutOff += earlier == null ? 0 : 1;
          continue;
        }
        if (earlier != null) {
          expected.set(earlier, (long) expected.size());
        }
        latest.put(cursor.block(), expected.size());
        expected.add(FutureReference.NEVER);
        actual.add(cursor.nextUse());
      }
      assertThat(cutOff).isPositive();
      assertThat(actual).isEqualTo(expected);
    }
  }

  @Test
  void keysOfEveryMagnitudeAreNumberedByFirstSight() throws IOException {
    Random random = new Random(5);
    long[] pool =
        LongStream.concat(
                LongStream.of(0, -1, Long.MAX_VALUE, Long.MIN_VALUE, (1 << 23) - 1, 1 << 23),
                LongStream.generate(() -> random.nextLong() >> random.nextInt(64)).limit(9000))
            .toArray();
    long[] keys = random.ints(60_000, 0, pool.length).mapToLong(i -> pool[i]).toArray();
    StreamOptions options = new StreamOptions(BLOCK, Writes.REFERENCE, TINY);
    try (BlockStream stream = BlockStream.read("t", Events.keys(keys), options)) {
      Map<Long, Integer> numbers = new HashMap<>();
      ReferenceCursor cursor = stream.cursor();
      for (int i = 0; i < keys.length; i++) {
        numbers.putIfAbsent(keys[i], numbers.size());
        assertThat(cursor.next()).isTrue();
        assertThat(cursor.block()).isEqualTo(numbers.get(keys[i]));
        assertThat(cursor.position()).isEqualTo(keys[i]);
        assertThat(cursor.sameAsPrevious()).isEqualTo(i > 0 && keys[i] == keys[i - 1]);
      }
      assertThat(cursor.next()).isFalse();
      assertThat(stream.distinctBlocks()).isEqualTo(numbers.size());
    }
  }

  @Test
  void readsOfSeveralThreadsThatOverlapAreTakenOutOnce() throws IOException {
    List<IoEvent> events =
        List.of(
            Events.event(1000, 50, TraceOp.READ, 0, 0, 1, 0),
            Events.event(1020, 50, TraceOp.READ, 0, 0, 1, 0),
            Events.event(1010, 5, TraceOp.READ, 0, 0, 1, 0),
            Events.event(1100, 10, TraceOp.READ, 0, 0, 1, 0),
            Events.event(1110, 7, TraceOp.WRITE, 0, 0, 1, 0));
    try (BlockStream stream = stream(events, Writes.REFERENCE, TINY)) {
      assertThat(stream.computeNanos()).isEqualTo(30 + 7);
    }
  }

  @Test
  void theLimitsAreInclusiveAndARefusalNamesThem() throws IOException {
    StreamLimits limits = new StreamLimits(60, 50, 37, 2, Integer.MAX_VALUE);
    IoEvent fifty = Events.event(0, 0, TraceOp.READ, 0, 0, 50 * BLOCK, 0);
    IoEvent ten = Events.event(0, 0, TraceOp.READ, 1, 0, 10 * BLOCK, 0);
    try (BlockStream stream = stream(List.of(fifty, ten), Writes.REFERENCE, limits)) {
      assertThat(stream.distinctBlocks()).isEqualTo(60);
    }
    IoEvent oneMore = Events.event(0, 0, TraceOp.READ, 2, 0, 1, 0);
    assertThatThrownBy(() -> stream(List.of(fifty, ten, oneMore), Writes.REFERENCE, limits))
        .hasMessageStartingWith("t: more than 60 distinct blocks");
    IoEvent absurd = Events.event(0, 0, TraceOp.READ, 0, BLOCK - 1, Long.MAX_VALUE, 0);
    assertThatThrownBy(() -> stream(List.of(ten, absurd), Writes.REFERENCE, limits))
        .hasMessageContainingAll("t: event 2, on /f0", "the limit for one request is 50");
  }

  private static BlockStream stream(List<IoEvent> events, Writes writes, StreamLimits limits)
      throws IOException {
    return BlockStream.read("t", new Events(events), new StreamOptions(BLOCK, writes, limits));
  }

  private static List<Long> counts(Result r) {
    return List.of(
        r.references(),
        r.hits(),
        r.repeats(),
        r.deviceReads(),
        r.prefetched(),
        r.prefetchedUnused());
  }
}
