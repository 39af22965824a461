package dev.iotrail.analysis.internal.advice;

import static java.util.Objects.requireNonNull;

import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.gain.Recommendation;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The simulations behind a report, of a trace that has references.
 *
 * @param curves policies at sizes, without read-ahead
 * @param chosen the best cache, even where none is worth having
 * @param readAheads one cache of that size with each read-ahead, and without any first
 * @param readAheadCurve its policy at each size with the fastest read-ahead, if that gains
 */
public record CacheStudy(
    List<Result> curves,
    Result chosen,
    CacheDetails details,
    Optional<Recommendation> recommendation,
    List<Result> readAheads,
    List<Result> readAheadCurve) {
  /** A read-ahead must save this share of the time to get a curve of its own. */
  private static final double CLEAR_GAIN = 0.05;

  /** Without {@code ownSizes}, the plan's sizes are replaced by ones that suit the trace. */
  public static CacheStudy of(
      Diagnosis diagnosis, ReplayPlan plan, boolean ownSizes, StudyEffort effort, Progress progress)
      throws InterruptedException {
    BlockStream stream = diagnosis.trace().stream();
    Sweep sweep = plan.sweep(stream, progress);
    List<Long> sizes =
        ownSizes
            ? plan.capacities(stream).stream().sorted().toList()
            : CandidateSizes.of(diagnosis, effort == StudyEffort.FULL);
    boolean thrifty = effort == StudyEffort.ONE_SIZE_FOR_COSTLY;
    Map<String, PolicySpec> policies = new LinkedHashMap<>();
    List<PolicySpec> costly = new ArrayList<>();
    List<Trial> trials = new ArrayList<>();
    for (PolicySpec policy : withBaselines(plan.policies())) {
      policies.put(policy.label(), policy);
      if (thrifty && policy.usesContexts()) {
        costly.add(policy);
      } else {
        sizes.forEach(size -> trials.add(new Trial(policy, size)));
      }
    }
    Function<Result, PolicySpec> policyOf = result -> requireNonNull(policies.get(result.policy()));

    List<Result> curves = new ArrayList<>(sweep.run("Replaying", trials, plan.rules()));
    Result leader = CacheChoice.among(candidates(curves, plan), diagnosis.reuse());
    long capacity = leader.capacity();
    List<PolicySpec> finalists = new ArrayList<>(costly);
    finalists.add(policyOf.apply(leader));
    ChosenSizeRuns runs = new ChosenSizeRuns(diagnosis, plan, sweep, capacity, finalists);
    costly.forEach(policy -> curves.add(runs.resultOf(policy)));
    List<Result> finalResults = new ArrayList<>(List.of(leader));
    finalResults.addAll(curves.subList(trials.size(), curves.size()));
    Result chosen = CacheChoice.among(finalResults, diagnosis.reuse());
    CacheDetails details = runs.detailsWith(chosen.policy());

    Result plain = thrifty ? curves.get(sizes.indexOf(capacity)) : chosen;
    List<Result> readAheads = new ArrayList<>(List.of(plain));
    readAheads.addAll(
        sweep.run(
            "Reading ahead", eachReadAhead(policyOf.apply(plain), capacity, plan), plan.rules()));
    List<Trial> fastest =
        fastestAtEachSize(policyOf.apply(plain), readAheads, thrifty ? List.of() : sizes);
    Optional<Recommendation> recommendation =
        CacheAdvice.of(
                diagnosis,
                chosen,
                policyOf.apply(chosen).usesContexts(),
                details.chosen().fileHits(),
                ownSizes)
            .map(
                cache ->
                    plan.rules().keepRepeats()
                        ? cache.noting(
                            "The live cache ignores --keep-repeats, so its hit ratio will differ.")
                        : cache);
    return new CacheStudy(
        curves,
        chosen,
        details,
        recommendation,
        readAheads,
        sweep.run("Reading ahead", fastest, plan.rules()));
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

  /** The results of policies that the user asked for and the agent has. LRU stands in for none. */
  private static List<Result> candidates(List<Result> results, ReplayPlan plan) {
    List<String> builtIn = PolicyCatalog.builtIn().all().stream().map(PolicySpec::label).toList();
    List<String> live =
        plan.policies().stream()
            .filter(each -> !each.offline() && builtIn.contains(each.provider().name()))
            .map(PolicySpec::label)
            .toList();
    List<String> allowed = live.isEmpty() ? List.of("lru") : live;
    return results.stream().filter(result -> allowed.contains(result.policy())).toList();
  }

  private static List<Trial> eachReadAhead(PolicySpec policy, long capacity, ReplayPlan plan) {
    return plan.readAheads().stream()
        .filter(choice -> choice.algorithm() != null)
        .map(choice -> new Trial(policy, capacity, choice))
        .toList();
  }

  private static List<Trial> fastestAtEachSize(
      PolicySpec policy, List<Result> readAheads, List<Long> sizes) {
    Result fastest =
        readAheads.stream().min(Comparator.comparingDouble(Result::ioSeconds)).orElseThrow();
    if (fastest.ioSeconds() >= (1 - CLEAR_GAIN) * readAheads.get(0).ioSeconds()) {
      return List.of();
    }
    ReadAheadChoice choice = ReadAheadChoice.parse(fastest.readAhead());
    return sizes.stream().map(size -> new Trial(policy, size, choice)).toList();
  }
}
