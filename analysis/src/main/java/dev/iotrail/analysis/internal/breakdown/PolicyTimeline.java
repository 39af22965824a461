package dev.iotrail.analysis.internal.breakdown;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.ApplicationClassifier;
import dev.iotrail.policies.internal.Partitioned;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.replay.internal.engine.SimulationObserver;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One simulation in intervals of equally many references: the hits of each, and what the policy
 * looked like at its end.
 */
public final class PolicyTimeline implements SimulationObserver {
  /**
   * One interval. The maps are those of {@link Partitioned}, and are empty for other policies.
   *
   * @param end how many references were made up to its end
   * @param applications those that made a reference in it, the busiest first; empty unless the
   *     policy detects a pattern for each
   */
  public record Interval(
      long end,
      long references,
      long hits,
      long repeats,
      Map<String, Integer> partitions,
      Map<String, Integer> targets,
      List<Application> applications) {

    public double hitRatio() {
      return (double) hits / (double) references;
    }
  }

  /** A process by its number in the stream, with its references in an interval. */
  public record Application(int process, long references, String pattern) {}

  private final long references;
  private final int count;
  private final List<Interval> intervals = new ArrayList<>();
  private final Int2LongMap byProcess = new Int2LongOpenHashMap();
  private long start;
  private long end;
  private long hits;
  private long repeats;

  /** A trace with fewer references than {@code intervals} has an interval for each. */
  public PolicyTimeline(long references, int intervals) {
    this.references = references;
    this.count = (int) Math.min(intervals, references);
    this.end = endOf(0);
  }

  /**
   * A policy with nothing in it, which tells whether it has an inner state and what its parts are.
   */
  public static Policy emptyPolicy(PolicySpec spec) {
    return spec.create(1, PolicySpec.NO_LISTENER);
  }

  public static boolean hasInnerState(PolicySpec spec) {
    Policy policy = emptyPolicy(spec);
    return policy instanceof Partitioned || policy instanceof ApplicationClassifier;
  }

  @Override
  public void referenced(ReferenceCursor reference, Outcome outcome, Policy policy) {
    hits += outcome == Outcome.MISS ? 0 : 1;
    repeats += outcome == Outcome.REPEAT ? 1 : 0;
    if (policy instanceof ApplicationClassifier) {
      byProcess.put(reference.process(), byProcess.get(reference.process()) + 1);
    }
    if (reference.index() + 1 == end) {
      closeInterval(policy);
    }
  }

  public List<Interval> intervals() {
    return intervals;
  }

  private void closeInterval(Policy policy) {
    intervals.add(
        new Interval(
            end,
            end - start,
            hits,
            repeats,
            policy instanceof Partitioned parts ? parts.partitionSizes() : Map.of(),
            policy instanceof Partitioned parts ? parts.targets() : Map.of(),
            policy instanceof ApplicationClassifier detector ? applications(detector) : List.of()));
    byProcess.clear();
    hits = 0;
    repeats = 0;
    start = end;
    end = endOf(intervals.size());
  }

  private List<Application> applications(ApplicationClassifier detector) {
    return byProcess
        .keySet()
        .intStream()
        .sorted()
        .mapToObj(each -> new Application(each, byProcess.get(each), detector.patternOf(each)))
        .sorted(Comparator.comparingLong(Application::references).reversed())
        .toList();
  }

  private long endOf(int interval) {
    return (interval + 1) * references / count;
  }
}
