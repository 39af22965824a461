package dev.iotrail.cli.internal.report;

import dev.iotrail.analysis.internal.advice.CacheDetails.Inside;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Application;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Interval;
import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.cli.internal.json.JsonObject;
import dev.iotrail.replay.internal.stream.Legend;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A policy's inner state over time. Each series has a value for each interval. */
final class InsideData {
  private static final int MOST_PROCESSES = 12;

  private InsideData() {}

  static JsonObject of(Inside inside, Legend legend) {
    List<Interval> intervals = inside.intervals();
    Map<Integer, Long> references = new TreeMap<>();
    intervals.stream()
        .flatMap(interval -> interval.applications().stream())
        .forEach(each -> references.merge(each.process(), each.references(), Long::sum));
    List<Integer> busiest =
        Ranking.top(
            List.copyOf(references.keySet()),
            MOST_PROCESSES,
            process -> references.getOrDefault(process, 0L));
    return new JsonObject()
        .put("policy", inside.whole().policy())
        .put("capacity_blocks", inside.whole().capacity())
        .put("hit_ratio", inside.whole().hitRatio())
        .put("hits", intervals.stream().map(Interval::hits))
        .put("partitions", series(intervals, Interval::partitions))
        .put("targets", series(intervals, Interval::targets))
        .put("processes", references.size())
        .put(
            "patterns",
            busiest.stream()
                .sorted()
                .map(process -> List.of(legend.process(process), patterns(intervals, process))));
  }

  /** Pairs of a name and its values. */
  private static Stream<List<Object>> series(
      List<Interval> intervals, Function<Interval, Map<String, Integer>> blocks) {
    return blocks.apply(intervals.get(0)).keySet().stream()
        .map(name -> List.of(name, intervals.stream().map(blocks).map(each -> each.get(name))));
  }

  /** Empty where the process made no reference. */
  private static Stream<String> patterns(List<Interval> intervals, int process) {
    return intervals.stream()
        .map(
            interval ->
                interval.applications().stream()
                    .filter(each -> each.process() == process)
                    .map(Application::pattern)
                    .findFirst()
                    .orElse(""));
  }
}
