package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;

import java.util.Comparator;
import java.util.List;

/** The tables that describe the suite and rank the policies. */
final class Overview {
  private Overview() {}

  static Table workloads(List<Workload> suite) {
    Table table = new Table("Workload", "References", "Distinct blocks", "Contexts", "Part");
    for (Workload workload : suite) {
      table.row(
          workload.name(),
          format("%,d", workload.stream().references()),
          format("%,d", workload.stream().distinctBlocks()),
          format("%,d", workload.stream().legend().contexts().size()),
          workload.heldOut() ? "held out" : workload.inFirstRelease() ? "first release" : "");
    }
    return table;
  }

  static Table ranking(List<Workload> suite, List<String> policies) {
    Table table = new Table("Policy", "Mean", suite.stream().map(Workload::name).toList());
    policies.stream()
        .sorted(Comparator.comparingDouble(policy -> -Workload.mean(suite, policy)))
        .forEach(
            policy ->
                table.row(
                    code(policy),
                    format("%.1f", Workload.mean(suite, policy)),
                    suite.stream().map(each -> format("%.1f", each.mean(policy))).toList()));
    return table;
  }
}
