package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;

import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.util.ArrayList;
import java.util.List;

/** The settings that the papers leave open, each default beside its alternatives. */
final class OpenChoices {
  /** A policy, a parameter, and values other than the default. */
  private static final List<String> CHOICES =
      List.of(
          "race threshold 3 1000",
          "race alpha 0.2 0.8",
          "race beta 0.2 0.8",
          "ubm threshold 16 100",
          "pcc threshold 3 1000",
          "pcc beta 0.2 0.9",
          "pcc reader 1",
          "amp recency 0.2 0.6",
          "amp repeats 0 0.1",
          "amp weight 1 32",
          "amp window 0.02 0.5",
          "amp draws 2 16",
          "cap threshold 3 1000",
          "cap weight 4 64",
          "cap window 0.02 0.5",
          "cap draws 2 16",
          "dear known 0.1 0.5");

  private OpenChoices() {}

  static Table table(List<Workload> workloads) throws InterruptedException {
    Table table = new Table("Policy", "Parameter", "Default", "Points gained by another value");
    for (String choice : CHOICES) {
      List<String> words = List.of(choice.split(" "));
      String policy = words.get(0);
      String parameter = words.get(1);
      List<String> gains = new ArrayList<>();
      for (String value : words.subList(2, words.size())) {
        String other = policy + ":" + parameter + "=" + value;
        Workload.measure(workloads, List.of(other));
        double gain = Workload.mean(workloads, other) - Workload.mean(workloads, policy);
        gains.add(format("%s: %+.2f", value, gain));
      }
      String usual = PolicyCatalog.builtIn().parse(policy).values().getOrDefault(parameter, "");
      table.row(code(policy), code(parameter), usual, String.join("; ", gains));
    }
    return table;
  }
}
