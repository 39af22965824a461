package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.List;

/** The caches to try on any trace: each policy at each size with each read-ahead. */
public record ReplayPlan(
    List<PolicySpec> policies,
    List<CacheSize> sizes,
    List<ReadAheadChoice> readAheads,
    SimulationRules rules,
    int threads) {

  /** The sizes in blocks, in the order given and without doubles. */
  public List<Long> capacities(BlockStream stream) {
    return sizes.stream()
        .map(size -> size.blocks(stream.whole().distinctBlocks()))
        .distinct()
        .toList();
  }

  /** In the order of the results. An offline policy is tried only without read-ahead. */
  public List<Trial> trials(BlockStream stream) {
    List<Long> capacities = capacities(stream);
    List<Trial> trials = new ArrayList<>();
    for (PolicySpec policy : policies) {
      List<ReadAheadChoice> choices = policy.offline() ? List.of(ReadAheadChoice.NONE) : readAheads;
      for (long capacity : capacities) {
        for (ReadAheadChoice readAhead : choices) {
          trials.add(new Trial(policy, capacity, readAhead));
        }
      }
    }
    return trials;
  }

  public Sweep sweep(BlockStream stream, Progress progress) {
    return new Sweep(stream, threads, progress);
  }

  public List<Result> run(BlockStream stream) throws InterruptedException {
    return sweep(stream, Progress.NONE).run("Replaying", trials(stream), rules);
  }
}
