package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.reuse.HitCurve;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The results of policies at sizes, without read-ahead: as many as the effort allows. */
public final class Curves {
  /** A size is worth a sample that is this much longer than the costly policies can afford. */
  private static final int DENSER = 3;

  /** A result, and one block in how many it comes from; 1 if it is exact. */
  public record Point(PolicySpec policy, Result result, int oneIn) {}

  private final List<PolicySpec> policies;
  private final List<Long> sizes;
  private final List<Point> points = new ArrayList<>();

  Curves(
      Diagnosis diagnosis,
      ReplayPlan plan,
      boolean ownSizes,
      StudyEffort effort,
      SampledSweeps sweeps)
      throws IOException, InterruptedException {
    BlockStream stream = diagnosis.trace().stream();
    policies = withBaselines(plan.policies());
    sizes =
        ownSizes
            ? plan.capacities(stream).stream().sorted().toList()
            : affordableSizes(diagnosis, effort, sweeps);
    List<Trial> trials = new ArrayList<>();
    for (PolicySpec policy : policies) {
      for (long size : sizes) {
        Trial trial = new Trial(policy, size);
        if (!policy.usesContexts() || effort.affords(stream.references() / sweeps.oneIn(trial))) {
          trials.add(trial);
        }
      }
    }
    Iterator<Result> results = sweeps.run(trials).iterator();
    for (Trial trial : trials) {
      // LRU's estimates are corrected to its exact curve.
      int oneIn = trial.policy().label().equals("lru") ? 1 : sweeps.oneIn(trial);
      points.add(new Point(trial.policy(), results.next(), oneIn));
    }
  }

  public List<Point> points() {
    return points;
  }

  /** The policies that were too costly to run at any size. */
  public List<String> leftOut() {
    return policies.stream()
        .map(PolicySpec::label)
        .filter(label -> points.stream().noneMatch(each -> each.policy().label().equals(label)))
        .toList();
  }

  List<Long> sizes() {
    return sizes;
  }

  Point lruAt(long size) {
    return points.get(sizes.indexOf(size));
  }

  List<PolicySpec> missingAt(long size) {
    return policies.stream().filter(policy -> placeOf(policy, size) < 0).toList();
  }

  /** Adds an exact result, in place of any estimate. */
  Point put(PolicySpec policy, Result exact) {
    Point point = new Point(policy, exact, 1);
    int place = placeOf(policy, exact.capacity());
    if (place < 0) {
      points.add(point);
    } else {
      points.set(place, point);
    }
    return point;
  }

  /** The points of policies that the user asked for and the agent has. LRU stands in for none. */
  List<Point> candidates(ReplayPlan plan) {
    List<String> live =
        plan.policies().stream()
            .filter(each -> !each.offline() && each.provider() instanceof BuiltIn)
            .map(PolicySpec::label)
            .toList();
    List<String> allowed = live.isEmpty() ? List.of("lru") : live;
    return points.stream().filter(point -> allowed.contains(point.policy().label())).toList();
  }

  private int placeOf(PolicySpec policy, long size) {
    return IntStream.range(0, points.size())
        .filter(place -> points.get(place).result().capacity() == size)
        .filter(place -> points.get(place).policy().label().equals(policy.label()))
        .findFirst()
        .orElse(-1);
  }

  /**
   * A long trace goes without the sizes that are too small for a sample, unless LRU chooses one.
   */
  private static List<Long> affordableSizes(
      Diagnosis diagnosis, StudyEffort effort, SampledSweeps sweeps)
      throws IOException, InterruptedException {
    List<Long> all = CandidateSizes.of(diagnosis, effort.manySizes());
    if (effort.sparsest().isAll()) {
      return all;
    }
    HitCurve lru = diagnosis.reuse().all();
    long references = lru.references();
    List<Result> exact =
        all.stream()
            .map(
                size ->
                    new Result("", "lru", size, "", references, lru.hits(size), 0, 0, 0, 0, 0, 0))
            .toList();
    long usual = CacheChoice.among(exact, diagnosis.reuse()).capacity();
    List<Long> sizes = new ArrayList<>();
    for (long size : all) {
      if (size == usual || effort.affords(references / sweeps.oneIn(size) / DENSER)) {
        sizes.add(size);
      }
    }
    return sizes;
  }

  /** LRU comes first, as the plainest choice, and OPT last. */
  private static List<PolicySpec> withBaselines(List<PolicySpec> asked) {
    PolicyCatalog catalog = PolicyCatalog.builtIn();
    List<PolicySpec> policies = new ArrayList<>(List.of(catalog.parse("lru")));
    asked.stream()
        .filter(policy -> !policy.label().equals("lru") && !policy.offline())
        .forEach(policies::add);
    policies.add(catalog.parse("opt"));
    return policies;
  }
}
