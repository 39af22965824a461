package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.advice.CacheDetails.Watch;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.picture.AccessPicture;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Watched runs of every block at the chosen size, which also draw the picture. */
final class ChosenSizeRuns {
  private final Map<String, Watch> watches = new LinkedHashMap<>();
  private final Watch race;
  private final Watch cap;
  private final Watch drawing;
  private final AccessPicture picture;
  private final List<Result> results;

  /** Takes RACE and CAP as the classifiers, or none, and the policies still in the running. */
  ChosenSizeRuns(
      Diagnosis diagnosis,
      Sweep sweep,
      SimulationRules rules,
      long capacity,
      List<PolicySpec> classifiers,
      List<PolicySpec> finalists)
      throws InterruptedException {
    Map<String, PolicySpec> policies = new LinkedHashMap<>();
    Stream.concat(classifiers.stream(), finalists.stream())
        .forEach(policy -> policies.put(policy.label(), policy));
    policies.keySet().forEach(label -> watches.put(label, Watch.of(diagnosis.trace())));
    race =
        classifiers.isEmpty() ? Watch.of(diagnosis.trace()) : watchOf(classifiers.get(0).label());
    cap = classifiers.isEmpty() ? race : watchOf(classifiers.get(1).label());
    drawing = watches.values().iterator().next();
    picture =
        new AccessPicture(
            diagnosis.trace(), diagnosis.reuse(), diagnosis.sites(), race.fileClasses());
    List<Trial> trials =
        policies.values().stream().map(policy -> new Trial(policy, capacity)).toList();
    results =
        sweep.run("Drawing the picture", trials, rules, i -> observerOf(trials.get(i).policy()));
  }

  /** RACE and CAP, with the user's parameters if they gave any. */
  static List<PolicySpec> classifiers(ReplayPlan plan) {
    return List.of(named("race", plan), named("cap", plan));
  }

  Result resultOf(PolicySpec policy) {
    return results.stream()
        .filter(result -> result.policy().equals(policy.label()))
        .findFirst()
        .orElseThrow();
  }

  CacheDetails detailsWith(String policy) {
    return new CacheDetails(policy, watchOf(policy), race, cap, picture);
  }

  private SimulationObserver observerOf(PolicySpec spec) {
    Watch watch = watchOf(spec.label());
    if (!watch.equals(drawing)) {
      return watch;
    }
    return (reference, outcome, policy) -> {
      watch.referenced(reference, outcome, policy);
      picture.referenced(reference, outcome, policy);
    };
  }

  private Watch watchOf(String label) {
    return Objects.requireNonNull(watches.get(label));
  }

  private static PolicySpec named(String name, ReplayPlan plan) {
    return plan.policies().stream()
        .filter(policy -> policy.provider().name().equals(name))
        .findFirst()
        .orElseGet(() -> PolicyCatalog.builtIn().parse(name));
  }
}
