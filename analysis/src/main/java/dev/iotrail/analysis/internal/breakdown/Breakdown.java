package dev.iotrail.analysis.internal.breakdown;

import dev.iotrail.analysis.internal.profile.Ranking;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.SimulationRules;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** One simulation's result, and the same counts for each part of the trace. They add up to it. */
public record Breakdown(Result whole, HitTally parts) {
  /** Simulates the trials. Each holds counts for every part, so ask for a few at a time. */
  public static List<Breakdown> of(
      Sweep sweep,
      List<Trial> trials,
      SimulationRules rules,
      int parts,
      ToIntFunction<ReferenceCursor> partOf)
      throws InterruptedException {
    List<HitTally> tallies = trials.stream().map(trial -> new HitTally(parts, partOf)).toList();
    List<Result> results = sweep.run("Replaying", trials, rules, tallies::get);
    return IntStream.range(0, trials.size())
        .mapToObj(i -> new Breakdown(results.get(i), tallies.get(i)))
        .toList();
  }

  /** The parts with the most references, the first first. */
  public List<Integer> busiest(int count) {
    return Ranking.top(
        IntStream.range(0, parts.count()).boxed().toList(), count, parts::references);
  }

  public Result part(int part) {
    return whole.part(parts.references(part), parts.hits(part), parts.repeats(part));
  }
}
