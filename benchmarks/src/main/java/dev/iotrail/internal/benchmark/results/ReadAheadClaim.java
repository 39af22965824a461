package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.READ_AHEAD;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;

import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.options.ReplayOptions;
import java.util.List;

/** IPRP's claim: it keeps what plain read-ahead gains, and removes what plain read-ahead costs. */
final class ReadAheadClaim {
  private static final List<String> CHOICES =
      List.of("none", "linux-2.4", "iprp-2.4", "linux", "iprp");

  /** A time within this share of another is as good. */
  private static final double TOLERANCE = 0.05;

  private ReadAheadClaim() {}

  static Table table(List<Workload> suite) throws InterruptedException {
    List<String> titles = CHOICES.stream().skip(1).map(Table::code).toList();
    Table table = new Table("Workload", code("none") + ", s", titles, "Verdict on `iprp-2.4`");
    for (Workload workload : suite) {
      List<Result> results =
          workload.replay(
              ReplayOptions.NONE
                  .with(POLICY, "lru")
                  .with(SIZE, "10%")
                  .with(DEVICE, "cheetah-9lp")
                  .with(READ_AHEAD, CHOICES.toArray()));
      double[] seconds = results.stream().mapToDouble(Result::totalSeconds).toArray();
      List<String> relative =
          results.stream().skip(1).map(r -> format("%.2f", r.totalSeconds() / seconds[0])).toList();
      table.row(workload.name(), format("%.1f", seconds[0]), relative, verdict(seconds));
    }
    return table;
  }

  private static String verdict(double[] seconds) {
    double none = seconds[0];
    double plain = seconds[1];
    double gated = seconds[2];
    if (gated <= (1 + TOLERANCE) * Math.min(none, plain)) {
      return "holds";
    }
    return plain < none ? "**fails**: loses some of the gain" : "**fails**: keeps some of the cost";
  }
}
