package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** IPRP's claim: it keeps what plain read-ahead gains, and removes what plain read-ahead costs. */
final class ReadAheadClaim {
  private static final List<String> CHOICES =
      List.of("none", "linux-2.4", "iprp-2.4", "linux", "iprp");

  /** A time within this share of another is as good. */
  private static final double TOLERANCE = 0.05;

  private final Table table =
      new Table(
          "Workload",
          "Sequential",
          PERCENTS.stream().map(percent -> "At " + percent + "%").toList(),
          "Today's Linux, mean");

  private int cases;
  private int lostGain;
  private int keptCost;
  private double worstPlain;
  private double worstGated;

  ReadAheadClaim(List<Workload> suite) throws InterruptedException {
    for (Workload workload : suite) {
      List<Result> results =
          workload.replay(Workload.ON_DISK.with(POLICY, "lru").with(READ_AHEAD, CHOICES.toArray()));
      double[] plain = relative(results, "linux-2.4");
      double[] gated = relative(results, "iprp-2.4");
      List<String> cells = new ArrayList<>();
      for (int size = 0; size < PERCENTS.size(); size++) {
        cells.add(judge(plain[size], gated[size]));
      }
      table.row(
          workload.name(),
          format("%.0f%%", 100 * sequentialShare(workload)),
          cells,
          format("%.2f / %.2f", mean(relative(results, "linux")), mean(relative(results, "iprp"))));
    }
  }

  Table table() {
    return table;
  }

  String summary() {
    return format(
        "The claim holds in %d of %d cases. IPRP loses some of the gain in %d, and keeps some of the"
            + " cost in %d. At worst `linux-2.4` adds %.0f%% to a run, and `iprp-2.4` %.0f%%.",
        cases - lostGain - keptCost,
        cases,
        lostGain,
        keptCost,
        100 * (worstPlain - 1),
        100 * (worstGated - 1));
  }

  private String judge(double plain, double gated) {
    boolean holds = gated <= (1 + TOLERANCE) * Math.min(1, plain);
    cases++;
    lostGain += !holds && plain < 1 ? 1 : 0;
    keptCost += !holds && plain >= 1 ? 1 : 0;
    worstPlain = Math.max(worstPlain, plain);
    worstGated = Math.max(worstGated, gated);
    return format(holds ? "%.2f / %.2f" : "%.2f / **%.2f**", plain, gated);
  }

  /** By size, the run time as a multiple of that without read-ahead. */
  private static double[] relative(List<Result> results, String readAhead) {
    double[] none = seconds(results, "none");
    double[] times = seconds(results, readAhead);
    Arrays.setAll(times, size -> times[size] / none[size]);
    return times;
  }

  private static double[] seconds(List<Result> results, String readAhead) {
    return results.stream()
        .filter(result -> result.readAhead().equals(readAhead))
        .mapToDouble(Result::totalSeconds)
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The share of the blocks read, repeats aside, whose call goes on from the file's last read. */
  private static double sequentialShare(Workload workload) {
    Map<Integer, Long> ends = new HashMap<>();
    long blocks = 0;
    long sequential = 0;
    boolean inCall = false;
    boolean continues = false;
    for (ReferenceCursor cursor = workload.stream().cursor(); cursor.next(); ) {
      if (cursor.invalidation() || cursor.write()) {
        continue;
      }
      Long end = ends.put(cursor.file(), cursor.position());
      long step = end == null ? Long.MAX_VALUE : cursor.position() - end;
      continues = inCall ? continues : step == 0 || step == 1;
      inCall = !cursor.endsCall();
      blocks += step == 0 ? 0 : 1;
      sequential += step != 0 && continues ? 1 : 0;
    }
    return (double) sequential / (double) Math.max(1, blocks);
  }
}
