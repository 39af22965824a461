package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Figures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The parts that compare one replay with another, and need no peer. */
record OwnRatios(Path trace, int rounds, Path scratch) {
  /** An odd multiplier gives every key another 64-bit one. */
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  void patterns() throws IOException, InterruptedException {
    Map<String, Replay> rows = new LinkedHashMap<>();
    for (String policy : List.of("lirs", "race", "cap")) {
      rows.put("`" + policy + "`", Replay.single(trace, policy));
    }
    for (String policy : List.of("race", "cap")) {
      rows.put("`" + policy + " --threads 1`", Replay.single(trace, policy).with("--threads=1"));
    }
    compare("Policy", rows);
  }

  void sizes() throws IOException, InterruptedException {
    Replay lru = Replay.single(trace, "lru");
    Map<String, Replay> rows = new LinkedHashMap<>();
    for (int count : List.of(1, 4, 1000)) {
      int step = Replay.ONE_SIZE.get(0) / Math.max(1, count / 2);
      rows.put(
          "" + count, lru.at(IntStream.rangeClosed(1, count).mapToObj(i -> i * step).toList()));
    }
    List<Usage> usages = compare("Sizes of `lru`", rows);
    List<String> simulated = Replay.column(usages.get(0), "hits");
    for (Usage pass : usages) {
      int place = Replay.column(pass, "capacity_blocks").indexOf("" + Replay.ONE_SIZE.get(0));
      requireEqual(simulated, List.of(Replay.column(pass, "hits").get(place)));
    }
  }

  void sample() throws IOException, InterruptedException {
    Figures.header(
        "Policies at four sizes",
        "Exact, s",
        "`--sample 1%`, s",
        "Times as fast",
        "Mean error, points",
        "Largest");
    sample(Replay.sweep(trace), rounds);
    sample(new Replay(trace, List.of("race", "cap"), Replay.SWEEP_SIZES, List.of()), 1);
  }

  void keys(long references) throws IOException, InterruptedException {
    Path large =
        KeyTrace.write(
            scratch.resolve("large.txt"), references, key -> Long.toUnsignedString(key * SCATTER));
    Path text =
        KeyTrace.write(
            scratch.resolve("text.txt"),
            references,
            key -> "user:" + Long.toHexString(key * SCATTER));
    Map<String, Replay> rows = new LinkedHashMap<>();
    rows.put("Numbers below 2.3 million", Replay.single(trace, "lru"));
    rows.put("Numbers of 64 bits", Replay.single(large, "lru"));
    rows.put("Text of 21 characters", Replay.single(text, "lru"));
    List<Usage> usages = compare("Keys", rows);
    usages.forEach(
        each -> requireEqual(Replay.column(usages.get(0), "hits"), Replay.column(each, "hits")));
  }

  private void sample(Replay exact, int count) throws IOException, InterruptedException {
    List<Usage> usages = Replay.inTurn(List.of(exact, exact.with("--sample=1%")), count, scratch);
    List<String> truth = Replay.column(usages.get(0), "hit_ratio");
    List<String> estimates = Replay.column(usages.get(1), "hit_ratio");
    DoubleSummaryStatistics errors =
        IntStream.range(0, truth.size())
            .mapToDouble(
                i -> Double.parseDouble(truth.get(i)) - Double.parseDouble(estimates.get(i)))
            .map(error -> 100 * Math.abs(error))
            .summaryStatistics();
    Figures.row(
        "`" + String.join(",", exact.policies()) + "`",
        usages.get(0).seconds(),
        usages.get(1).seconds(),
        usages.get(0).seconds() / usages.get(1).seconds(),
        errors.getAverage(),
        errors.getMax());
  }

  private List<Usage> compare(String heading, Map<String, Replay> rows)
      throws IOException, InterruptedException {
    List<Usage> usages = Replay.inTurn(List.copyOf(rows.values()), rounds, scratch);
    Figures.header(heading, "Seconds", "Times the first row's", "MiB");
    Iterator<String> names = rows.keySet().iterator();
    for (Usage usage : usages) {
      Figures.row(
          names.next(),
          usage.seconds(),
          usage.seconds() / usages.get(0).seconds(),
          usage.peakMib());
    }
    return usages;
  }

  static void requireEqual(List<String> hits, List<String> others) {
    if (!hits.equals(others)) {
      throw new IllegalStateException("LRU's hits differ: " + hits + " and " + others);
    }
  }
}
