package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What steering costs where Linux already does well. The runs of a case take turns. */
final class LiveTimes {
  private static final int ROUNDS = 5;
  private static final String BUDGET = "mode=steer,cache=32m";
  private static final String ROOMY = "mode=steer,cache=512m";
  private static final String NO_BUDGET = "mode=steer";

  /** Gives a run its data. */
  private interface Data {
    Path prepare() throws IOException, InterruptedException;
  }

  private LiveTimes() {}

  static void print(LiveRuns runs) throws IOException, InterruptedException {
    Figures.header("Case", "Agent", "Seconds without", "With", "Ratio");
    Data files = () -> LiveRuns.cold(runs.files());
    Path index = runs.dataOf("lucene-mapped");
    compare("A cold scan", "scan", files, BUDGET, NO_BUDGET);
    compare("Sparse look-ups, cold", "look-ups", files, BUDGET, NO_BUDGET);
    compare("Lucene's queries, cold", "queries", () -> LiveRuns.cold(index), ROOMY, NO_BUDGET);
    compare("Lucene's queries, cached", "queries", () -> index, ROOMY, "output=" + runs.newTrace());
    compare("H2, cached", "h2", () -> runs.dataOf("h2"), ROOMY);
  }

  private static void compare(String title, String work, Data data, String... agents)
      throws IOException, InterruptedException {
    List<Double> without = new ArrayList<>();
    Map<String, List<Double>> with = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      without.add(LiveRuns.run(work, data.prepare(), null).seconds());
      for (String agent : agents) {
        with.computeIfAbsent(agent, key -> new ArrayList<>())
            .add(LiveRuns.run(work, data.prepare(), agent).seconds());
      }
    }
    with.forEach(
        (agent, seconds) ->
            Figures.row(
                title,
                agent.startsWith("output") ? "recording" : "`" + agent + "`",
                Figures.median(without),
                Figures.median(seconds),
                Figures.median(seconds) / Figures.median(without)));
  }
}
