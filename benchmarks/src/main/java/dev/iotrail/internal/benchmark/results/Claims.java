package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** What each paper says of its policy against another, beside what the suite shows. */
final class Claims {
  private record Claim(String policy, String rival, String says) {}

  private static final List<Claim> CLAIMS =
      List.of(
          new Claim("race", "lru", "Better by up to 37 to 52 points on each program"),
          new Claim("race", "ubm", "3.0 points better on average"),
          new Claim("race", "pcc", "7.4 points better on average"),
          new Claim("race", "amp", "8.3 points better on average"),
          new Claim("race", "lirs", "6.0 points better on average, but 1 worse on cscope and gcc"),
          new Claim("race", "arc", "Better on every workload"),
          new Claim("cap", "race", "Better at every size of every workload"),
          new Claim("dear", "lru", "23% fewer misses on average, and 12% in mixes"),
          new Claim("clock-pro", "clock", "Much better where locality is weak, else alike"),
          new Claim("clock-pro", "car", "Better where locality is weak, else alike"));

  /** A mean difference within this many points is a tie. */
  static final double TIE = 0.5;

  private Claims() {}

  static Table table(List<Workload> suite) {
    List<Workload> papers = papers(suite);
    Table table =
        new Table(
            "Claim",
            "The paper says",
            "On cscope, gcc and gnuplot",
            "Verdict there",
            "On the suite",
            "Verdict there");
    for (Claim claim : CLAIMS) {
      table.row(
          code(claim.policy) + " beats " + code(claim.rival),
          claim.says,
          judge(claim, papers),
          judge(claim, suite));
    }
    return table;
  }

  private static List<String> judge(Claim claim, List<Workload> workloads) {
    DoubleSummaryStatistics lead = new DoubleSummaryStatistics();
    for (Workload workload : workloads) {
      for (int size = 0; size < PERCENTS.size(); size++) {
        lead.accept(workload.ratio(claim.policy, size) - workload.ratio(claim.rival, size));
      }
    }
    double mean = lead.getAverage();
    return List.of(
        format("%+.1f (%+.1f to %+.1f)", mean, lead.getMin(), lead.getMax()),
        mean > TIE ? "holds" : mean < -TIE ? "**fails**" : "**a tie**");
  }

  /** What {@code cap} gains on each of the papers' programs if its partitions never grow. */
  static String capWithoutWindow(List<Workload> suite) throws InterruptedException {
    String fixed = "cap:window=0";
    List<Workload> papers = papers(suite);
    Workload.measure(papers, List.of(fixed));
    return papers.stream()
        .map(each -> format("%+.1f on %s", each.mean(fixed) - each.mean("cap"), each.name()))
        .collect(Collectors.joining(", "));
  }

  /** cscope, gcc and gnuplot, each alone. */
  static List<Workload> papers(List<Workload> suite) {
    return suite.stream().filter(workload -> workload.isNative() && !workload.mixed()).toList();
  }

  /** DEAR's own measure: the mean share of LRU's misses that it saves. */
  static String missesSavedByDear(List<Workload> suite, boolean mixed) {
    DoubleSummaryStatistics saved = new DoubleSummaryStatistics();
    for (Workload workload : suite) {
      for (int size = 0; size < PERCENTS.size() && workload.mixed() == mixed; size++) {
        saved.accept(
            1 - (100 - workload.ratio("dear", size)) / (100 - workload.ratio("lru", size)));
      }
    }
    return format("%.1f%%", 100 * saved.getAverage());
  }
}
