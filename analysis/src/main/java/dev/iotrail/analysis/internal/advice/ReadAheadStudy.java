package dev.iotrail.analysis.internal.advice;

import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * How the read-aheads compare.
 *
 * @param results one cache with each read-ahead, and without any first
 * @param curve its policy at each size with the fastest read-ahead, if that gains
 */
public record ReadAheadStudy(List<Result> results, List<Result> curve) {
  /** A read-ahead must save this share of the time to get a curve of its own. */
  private static final double CLEAR_GAIN = 0.05;

  private static final String STAGE = "Reading ahead";

  /** Takes the cache's result without read-ahead, and the sizes for a curve. */
  static ReadAheadStudy of(
      Result plain, PolicySpec policy, List<Long> sizes, ReplayPlan plan, Sweep sweep)
      throws InterruptedException {
    List<Result> results = new ArrayList<>(List.of(plain));
    results.addAll(sweep.run(STAGE, trials(policy, plain.capacity(), plan), plan.rules()));
    Result fastest =
        results.stream().min(Comparator.comparingDouble(Result::ioSeconds)).orElseThrow();
    if (fastest.ioSeconds() >= (1 - CLEAR_GAIN) * plain.ioSeconds()) {
      return new ReadAheadStudy(results, List.of());
    }
    ReadAheadChoice choice = ReadAheadChoice.parse(fastest.readAhead());
    List<Trial> atEachSize = sizes.stream().map(size -> new Trial(policy, size, choice)).toList();
    return new ReadAheadStudy(results, sweep.run(STAGE, atEachSize, plan.rules()));
  }

  /** Read-ahead needs neighbouring blocks, so a sample of a long trace is its start. */
  static ReadAheadStudy ofStart(long references, Trial plain, ReplayPlan plan, Sweep sweep)
      throws InterruptedException {
    List<Trial> trials = new ArrayList<>(List.of(plain));
    trials.addAll(trials(plain.policy(), plain.capacity(), plan));
    return new ReadAheadStudy(sweep.upTo(references).run(STAGE, trials, plan.rules()), List.of());
  }

  private static List<Trial> trials(PolicySpec policy, long capacity, ReplayPlan plan) {
    return plan.readAheads().stream()
        .filter(choice -> choice.algorithm() != null)
        .map(choice -> new Trial(policy, capacity, choice))
        .toList();
  }
}
