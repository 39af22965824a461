package dev.iotrail.replay.internal.results;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.ReadAheadChoice;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How the policies compare across traces. Each trace at each size is one case, whose miss reduction
 * is the share of LRU's misses that a policy avoids. LRU is taken without read-ahead.
 *
 * @param lines one for each policy and read-ahead, the best mean first
 */
public record PolicySummary(int traces, List<Line> lines) {
  public static final String BASELINE = "lru";
  public static final List<Integer> PERCENTILES = List.of(10, 25, 50, 75, 90);

  /** Reductions are shares: 0.25 is a quarter fewer misses, and below 0 is worse than LRU. */
  public record Line(
      String policy, String readAhead, int cases, double mean, List<Double> percentiles) {}

  private record Case(String trace, long capacity) {}

  private record Contender(String policy, String readAhead) {}

  /** The trials, followed by any of LRU that a summary needs and they lack. */
  public static List<Trial> withBaselines(List<Trial> trials) {
    Set<Long> lacking = new LinkedHashSet<>(trials.stream().map(Trial::capacity).toList());
    for (Trial trial : trials) {
      if (isBaseline(trial.policy().label(), trial.readAhead().name())) {
        lacking.remove(trial.capacity());
      }
    }
    List<Trial> all = new ArrayList<>(trials);
    PolicySpec lru = PolicyCatalog.builtIn().parse(BASELINE);
    lacking.forEach(capacity -> all.add(new Trial(lru, capacity)));
    return all;
  }

  /** Sums up the results for which the same collection holds LRU's. */
  public static PolicySummary of(Collection<Result> results) {
    Map<Case, Long> lruMisses = new HashMap<>();
    for (Result result : results) {
      if (isBaseline(result.policy(), result.readAhead()) && result.misses() > 0) {
        lruMisses.put(new Case(result.trace(), result.capacity()), result.misses());
      }
    }
    Map<Contender, List<Double>> reductions = new LinkedHashMap<>();
    for (Result result : results) {
      Long baseline = lruMisses.get(new Case(result.trace(), result.capacity()));
      if (baseline != null) {
        reductions
            .computeIfAbsent(
                new Contender(result.policy(), result.readAhead()), unused -> new ArrayList<>())
            .add((double) (baseline - result.misses()) / (double) baseline);
      }
    }
    List<Line> lines = new ArrayList<>();
    reductions.forEach((contender, values) -> lines.add(line(contender, values)));
    lines.sort(
        Comparator.comparingDouble((Line line) -> -line.mean)
            .thenComparing(Line::policy)
            .thenComparing(Line::readAhead));
    return new PolicySummary(
        (int) lruMisses.keySet().stream().map(Case::trace).distinct().count(), lines);
  }

  /** A title and a table, for people. */
  public String text() {
    TextTable table = new TextTable().left("policy").right("cases").right("mean");
    PERCENTILES.forEach(percentile -> table.right("p" + percentile));
    for (Line line : lines) {
      List<String> cells = new ArrayList<>();
      cells.add(line.policy + (plain(line.readAhead) ? "" : " + " + line.readAhead));
      cells.add(Numbers.count(line.cases));
      cells.add(Numbers.percent(line.mean));
      line.percentiles.forEach(value -> cells.add(Numbers.percent(value)));
      table.row(cells);
    }
    return "Miss reduction over LRU across "
        + Numbers.count(traces, "trace")
        + "; each trace at each size is one case\n"
        + table.text();
  }

  private static boolean isBaseline(String policy, String readAhead) {
    return policy.equals(BASELINE) && plain(readAhead);
  }

  private static boolean plain(String readAhead) {
    return readAhead.equals(ReadAheadChoice.NONE.name());
  }

  private static Line line(Contender contender, List<Double> values) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return new Line(
        contender.policy,
        contender.readAhead,
        sorted.length,
        Arrays.stream(sorted).sum() / sorted.length,
        PERCENTILES.stream().map(percentile -> percentile(sorted, percentile)).toList());
  }

  /** Interpolates between the two nearest values, as spreadsheets and NumPy do. */
  private static double percentile(double[] sorted, int percentile) {
    double rank = (sorted.length - 1) * (percentile / 100.0);
    int below = (int) rank;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
  }
}
