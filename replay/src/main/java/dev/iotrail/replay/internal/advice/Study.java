package dev.iotrail.replay.internal.advice;

import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.policies.internal.PolicySpec;
import dev.iotrail.replay.internal.engine.Plan;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.findings.Diagnosis;
import dev.iotrail.replay.internal.output.Console;
import dev.iotrail.replay.internal.output.Progress;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The simulations behind a report, of a trace that has references.
 *
 * @param curves each policy at each size, without read-ahead
 * @param chosen the best cache, even where none is worth having
 * @param readAheads that cache with each read-ahead, and without any first
 * @param readAheadCurve its policy at each size with the fastest read-ahead, if that gains
 */
public record Study(
    List<Result> curves,
    Trial chosen,
    Details details,
    Optional<Recommendation> recommendation,
    List<Result> readAheads,
    List<Result> readAheadCurve) {
  /** A read-ahead must save this share of the time to get a curve of its own. */
  private static final double CLEAR_GAIN = 0.05;

  /** Without {@code ownSizes}, the plan's sizes are replaced by ones that suit the trace. */
  public static Study of(Diagnosis diagnosis, Plan plan, boolean ownSizes, Console console)
      throws InterruptedException {
    BlockStream stream = diagnosis.trace().stream();
    Runner runner = new Runner(stream, plan, console);
    List<Long> sizes =
        ownSizes
            ? plan.capacities(stream).stream().sorted().toList()
            : Sizes.of(stream, diagnosis.reuse(), diagnosis.memory().helps());
    List<Trial> trials = new ArrayList<>();
    for (PolicySpec policy : withBaselines(plan.policies())) {
      sizes.forEach(size -> trials.add(new Trial(policy, size)));
    }
    List<Result> curves = runner.run("Replaying", trials);
    List<Result> candidates = new ArrayList<>();
    for (int i = 0; i < trials.size(); i++) {
      if (isCandidate(trials.get(i).policy(), plan)) {
        candidates.add(curves.get(i));
      }
    }
    Result best = Choice.among(candidates, diagnosis.reuse());
    Trial chosen = trials.get(curves.indexOf(best));
    Details details = new Details(diagnosis, chosen, plan);

    List<Trial> ahead =
        plan.readAheads().stream()
            .filter(choice -> choice.algorithm() != null)
            .map(choice -> new Trial(chosen.policy(), chosen.capacity(), choice))
            .toList();
    List<Result> readAheads = new ArrayList<>(List.of(best));
    readAheads.addAll(runner.run("Reading ahead", ahead));
    return new Study(
        curves,
        chosen,
        details,
        diagnosis.memory().helps()
            ? Optional.of(Recommendation.of(diagnosis, chosen, plan.rules(), details.fileHits()))
            : Optional.empty(),
        readAheads,
        runner.run("Reading ahead", fastestAtEachSize(chosen.policy(), readAheads, sizes)));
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

  /** Whether the user asked for the policy and the agent has it. LRU stands in for none. */
  private static boolean isCandidate(PolicySpec policy, Plan plan) {
    List<String> builtIn = PolicyCatalog.builtIn().all().stream().map(PolicySpec::label).toList();
    List<String> live =
        plan.policies().stream()
            .filter(each -> !each.offline() && builtIn.contains(each.provider().name()))
            .map(PolicySpec::label)
            .toList();
    return live.isEmpty() ? policy.label().equals("lru") : live.contains(policy.label());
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

  private record Runner(BlockStream stream, Plan plan, Console console) {
    List<Result> run(String task, List<Trial> trials) throws InterruptedException {
      try (Progress progress = new Progress(console, task, stream.references() * trials.size())) {
        return Sweep.run(stream, trials, plan.rules(), plan.threads(), progress);
      }
    }
  }
}
