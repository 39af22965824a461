package dev.iotrail.analysis.internal.advice;

import dev.iotrail.analysis.internal.advice.CacheDetails.Inside;
import dev.iotrail.analysis.internal.advice.CacheDetails.Watch;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline;
import dev.iotrail.analysis.internal.findings.Diagnosis;
import dev.iotrail.analysis.internal.picture.AccessPicture;
import dev.iotrail.analysis.internal.picture.ClassLog;
import dev.iotrail.analysis.internal.profile.ProfiledTrace;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.engine.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Watched runs of every block at the chosen size, and the picture that shows their classes. */
final class ChosenSizeRuns {
  /** The policies whose classes can colour the picture. */
  private static final List<String> CLASSIFIERS = List.of("race", "cap", "dear");

  /** Those that always get a timeline. LRU's is for comparison. */
  private static final List<String> SHOWN = List.of("race", "cap", "dear", "clock-pro", "lru");

  private static final int MOST_INTERVALS = 200;

  /** The hit ratio of a shorter interval is mostly noise. */
  private static final int LEAST_INTERVAL = 100;

  private final ProfiledTrace trace;
  private final ReplayPlan plan;
  private final AccessPicture picture;

  // By a policy's label.
  private final Map<String, PolicySpec> policies = new LinkedHashMap<>();
  private final Map<String, SimulationObserver> observers = new HashMap<>();
  private final Map<String, Watch> watches = new HashMap<>();
  private final Map<String, PolicyTimeline> timelines = new LinkedHashMap<>();
  private final Map<String, Result> results = new HashMap<>();

  /** By a policy's name. */
  private final Map<String, ClassLog> logs = new LinkedHashMap<>();

  /** Takes the policies that are still in the running. */
  ChosenSizeRuns(Diagnosis diagnosis, ReplayPlan plan, List<PolicySpec> finalists) {
    this.trace = diagnosis.trace();
    this.plan = plan;
    this.picture = new AccessPicture(trace, diagnosis.reuse(), diagnosis.sites());
    finalists.forEach(this::watch);
  }

  /** Adds the runs that only explain: the classes of references, and policies' inner states. */
  void lookInside() {
    watch(named("race"));
    watch(named("cap"));
    for (String name : CLASSIFIERS) {
      ClassLog log = new ClassLog(trace.stream());
      logs.put(name, log);
      observe(named(name), log);
    }
    long references = trace.stream().references();
    int intervals = (int) Math.min(MOST_INTERVALS, references / LEAST_INTERVAL);
    List<PolicySpec> shown = new ArrayList<>(SHOWN.stream().map(this::named).toList());
    plan.policies().stream().filter(PolicyTimeline::hasInnerState).forEach(shown::add);
    for (PolicySpec policy : shown) {
      if (intervals > 1 && !timelines.containsKey(policy.label())) {
        PolicyTimeline timeline = new PolicyTimeline(references, intervals);
        timelines.put(policy.label(), timeline);
        observe(policy, timeline);
      }
    }
  }

  void run(long capacity, SampledSweeps sweeps) throws IOException, InterruptedException {
    List<Trial> trials = policies.values().stream().map(each -> new Trial(each, capacity)).toList();
    try {
      sweeps
          .whole()
          .run(
              "Replaying",
              trials,
              sweeps.rules(),
              i -> observers.get(trials.get(i).policy().label()))
          .forEach(result -> results.put(result.policy(), result));
      try (Progress.Stage stage =
          sweeps.progress().begin("Drawing the picture", trace.stream().references())) {
        picture.draw(logs, stage);
      }
    } finally {
      for (ClassLog log : logs.values()) {
        log.close();
      }
    }
  }

  Result resultOf(String policy) {
    return Objects.requireNonNull(results.get(policy));
  }

  CacheDetails detailsWith(String policy) {
    List<Inside> insides = new ArrayList<>();
    timelines.forEach((label, each) -> insides.add(new Inside(resultOf(label), each.intervals())));
    return new CacheDetails(
        policy,
        watchOf(policy),
        watchOf(named("race").label()),
        watchOf(named("cap").label()),
        picture,
        insides);
  }

  private void watch(PolicySpec policy) {
    if (!watches.containsKey(policy.label())) {
      Watch watch = Watch.of(trace);
      watches.put(policy.label(), watch);
      observe(policy, watch);
    }
  }

  private void observe(PolicySpec policy, SimulationObserver observer) {
    policies.put(policy.label(), policy);
    observers.merge(policy.label(), observer, SimulationObserver::andThen);
  }

  /** Empty for a policy that did not run. */
  private Watch watchOf(String label) {
    return Objects.requireNonNullElseGet(watches.get(label), () -> Watch.of(trace));
  }

  /** With the user's parameters, if they gave any. */
  private PolicySpec named(String name) {
    return plan.policies().stream()
        .filter(policy -> policy.provider().name().equals(name))
        .findFirst()
        .orElseGet(() -> PolicyCatalog.builtIn().parse(name));
  }
}
