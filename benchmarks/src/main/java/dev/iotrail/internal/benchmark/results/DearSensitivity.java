package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;

import dev.iotrail.internal.benchmark.Commands;
import java.util.List;

/** How DEAR's gain depends on its period and its parts, at the values that its paper tries. */
final class DearSensitivity {
  private static final List<String> FORMS =
      List.of(
          "dear:period=100",
          "dear:period=250",
          "dear",
          "dear:period=1000",
          "dear:period=2000",
          "dear:parts=3",
          "dear:parts=7");

  private DearSensitivity() {}

  static Table table(List<Workload> suite) throws InterruptedException {
    Workload.measure(suite, Commands.words("lru", FORMS));
    List<List<Workload>> groups =
        List.of(
            Claims.papers(suite),
            suite.stream().filter(w -> !w.mixed() && !w.isNative()).toList(),
            suite.stream().filter(Workload::mixed).toList());
    Table table = new Table("Policy", "cscope, gcc and gnuplot", "The other programs", "Mixes");
    for (String policy : FORMS) {
      table.row(
          code(policy),
          groups.stream()
              .map(group -> Workload.mean(group, policy) - Workload.mean(group, "lru"))
              .map(gain -> format("%+.1f", gain))
              .toList());
    }
    return table;
  }
}
