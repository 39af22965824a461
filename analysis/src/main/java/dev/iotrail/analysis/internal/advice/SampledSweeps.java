package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.BlockSample;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Simulates each capacity on the sparsest sample of the blocks that is accurate there. LRU's exact
 * curve is the judge: a sample serves only if LRU on it comes close, and what LRU's estimate is off
 * by is then taken off every policy's.
 */
final class SampledSweeps implements Closeable {
  /**
   * RACE and CAP are not: they look for short runs, which a sample hides, and err by several
   * points.
   */
  private static final Set<String> ACCURATE_ON_A_SAMPLE =
      Set.of("lru", "arc", "lirs", "trail", "opt");

  /** With fewer blocks in a sample's cache, policies no longer behave as in a large one. */
  private static final int LEAST_CAPACITY = 500;

  /** As a share of the references. */
  private static final double MOST_LRU_ERROR = 0.005;

  /** The sample for one capacity, and the hits that LRU lacks on it. */
  private record Choice(BlockStream stream, long correction) {}

  private final BlockStream whole;
  private final HitCurve exact;
  private final ReplayPlan plan;
  private final BlockSample sparsest;
  private final Progress progress;
  private final SimulationRules rules;
  private final Map<Integer, BlockStream> samples = new HashMap<>();
  private final Map<Long, Choice> choices = new HashMap<>();

  SampledSweeps(Diagnosis diagnosis, ReplayPlan plan, BlockSample sparsest, Progress progress) {
    this.whole = diagnosis.trace().stream();
    this.exact = diagnosis.reuse().all();
    this.plan = plan;
    this.sparsest = sparsest;
    this.progress = progress;
    this.rules =
        sparsest.isAll()
            ? plan.rules()
            : new SimulationRules(plan.rules().keepRepeats(), false, null);
  }

  /** Without a device if anything may be sampled, since times need every block. */
  SimulationRules rules() {
    return rules;
  }

  /**
   * One block in how many is simulated at this capacity, for a policy that can do with a sample.
   */
  int oneIn(long capacity) throws IOException, InterruptedException {
    return choiceFor(capacity).stream().sample().oneIn();
  }

  int oneIn(Trial trial) throws IOException, InterruptedException {
    return choiceFor(trial).stream().sample().oneIn();
  }

  /** Returns one result for each trial, in their order. */
  List<Result> run(List<Trial> trials) throws IOException, InterruptedException {
    Map<BlockStream, List<Trial>> byStream = new LinkedHashMap<>();
    for (Trial trial : trials) {
      byStream.computeIfAbsent(choiceFor(trial).stream(), unused -> new ArrayList<>()).add(trial);
    }
    Map<Trial, Result> results = new HashMap<>();
    for (Map.Entry<BlockStream, List<Trial>> group : byStream.entrySet()) {
      Iterator<Result> counted =
          plan.sweep(group.getKey(), progress).run("Replaying", group.getValue(), rules).iterator();
      for (Trial trial : group.getValue()) {
        results.put(trial, corrected(counted.next(), choiceFor(trial)));
      }
    }
    return trials.stream().map(trial -> Objects.requireNonNull(results.get(trial))).toList();
  }

  /** Shows the observer the trial's sample. */
  void watch(Trial trial, SimulationObserver observer) throws IOException, InterruptedException {
    plan.sweep(choiceFor(trial).stream(), progress)
        .run("Replaying", List.of(trial), rules, unused -> observer);
  }

  Progress progress() {
    return progress;
  }

  /** For runs of every block. */
  Sweep whole() {
    return plan.sweep(whole, progress);
  }

  @Override
  public void close() throws IOException {
    for (BlockStream sample : samples.values()) {
      sample.close();
    }
  }

  private Result corrected(Result estimate, Choice choice) {
    if (choice.stream().sample().isAll()) {
      return estimate;
    }
    long hits = Math.max(0, Math.min(exact.mostHits(), estimate.hits() + choice.correction()));
    return estimate.part(estimate.references(), hits, Math.min(hits, estimate.repeats()));
  }

  private Choice choiceFor(Trial trial) throws IOException, InterruptedException {
    return ACCURATE_ON_A_SAMPLE.contains(trial.policy().label())
        ? choiceFor(trial.capacity())
        : new Choice(whole, 0);
  }

  private Choice choiceFor(long capacity) throws IOException, InterruptedException {
    Choice choice = choices.get(capacity);
    if (choice == null) {
      choice = choose(capacity);
      choices.put(capacity, choice);
    }
    return choice;
  }

  private Choice choose(long capacity) throws IOException, InterruptedException {
    List<Trial> lru = List.of(new Trial(PolicyCatalog.builtIn().parse("lru"), capacity));
    long blocks = Math.min(capacity, whole.distinctBlocks());
    for (int oneIn = sparsest.oneIn(); oneIn > 1; oneIn /= 2) {
      if (blocks / oneIn >= LEAST_CAPACITY) {
        BlockStream sample = sampleOf(oneIn);
        Result estimate = plan.sweep(sample, progress).run("Checking a sample", lru, rules).get(0);
        long error = exact.hits(capacity) - estimate.hits();
        if ((double) Math.abs(error) <= MOST_LRU_ERROR * (double) whole.references()) {
          return new Choice(sample, error);
        }
      }
    }
    return new Choice(whole, 0);
  }

  private BlockStream sampleOf(int oneIn) throws IOException {
    BlockStream sample = samples.get(oneIn);
    if (sample == null) {
      try (Progress.Stage stage = progress.begin("Sampling blocks", whole.references())) {
        sample = whole.sampled(new BlockSample(oneIn));
        samples.put(oneIn, sample);
        stage.accept(whole.references());
      }
    }
    return sample;
  }
}
