package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;

import dev.iotrail.internal.benchmark.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code recent=auto} does for {@code race} and {@code cap}, against LRU. */
final class KeepingUpWithLru {
  private static final String AUTO = ":recent=auto";
  private static final List<String> PLAIN = List.of("race", "cap");
  private static final List<String> FORMS = List.of("race", "race" + AUTO, "cap", "cap" + AUTO);

  /** The most points that a policy may be below LRU. */
  private static final int ALLOWED = 2;

  /** Other people's data, which lies beside the checkout if it is there at all. */
  private static final Path REFERENCE = Commands.ROOT.resolveSibling("shared/reference");

  private KeepingUpWithLru() {}

  static Table table(List<Workload> suite, List<Workload> lirsTraces)
      throws IOException, InterruptedException {
    Map<String, List<Workload>> groups = new LinkedHashMap<>();
    groups.put("The suite", suite);
    groups.put("The LIRS traces", lirsTraces);
    if (Files.isDirectory(REFERENCE)) {
      groups.put(
          "CloudPhysics", List.of(cloudPhysics("blocks", "csv"), cloudPhysics("keys", "txt")));
    }
    Table table =
        new Table(
            "Traces",
            "Policy",
            "Mean hit ratio",
            "Points above `lru`",
            "Worst case against `lru`",
            "Cases over " + ALLOWED + " points below");
    for (Map.Entry<String, List<Workload>> group : groups.entrySet()) {
      List<Workload> workloads = group.getValue();
      Workload.measure(workloads, Commands.words("lru", FORMS));
      for (String policy : FORMS) {
        double mean = Workload.mean(workloads, policy);
        table.row(
            policy.equals(FORMS.get(0)) ? group.getKey() : "",
            code(policy),
            format("%.1f%%", mean),
            format("%+.1f", mean - Workload.mean(workloads, "lru")),
            losses(workloads, policy));
      }
    }
    return table;
  }

  /** The papers' own programs are where the plain policies gain most. */
  static Table gainKept(List<Workload> suite) throws InterruptedException {
    List<Workload> papers = Claims.papers(suite);
    Workload.measure(papers, Commands.words("lru", FORMS));
    Table table = new Table("Policy", papers.stream().map(Workload::name).toList());
    for (String plain : PLAIN) {
      List<String> shares = new ArrayList<>();
      for (Workload workload : papers) {
        double gain = workload.mean(plain) - workload.mean("lru");
        double kept = workload.mean(plain + AUTO) - workload.mean("lru");
        shares.add(format("%+.1f of %+.1f (%.0f%%)", kept, gain, 100 * kept / gain));
      }
      table.row(code(plain + AUTO), shares);
    }
    return table;
  }

  private static Workload cloudPhysics(String name, String format) throws IOException {
    String title = "as " + name;
    return new Workload(
        title, Map.of(title, REFERENCE.resolve("cloudPhysicsIO." + format + ".xz")));
  }

  private static List<String> losses(List<Workload> workloads, String policy) {
    double worst = Double.POSITIVE_INFINITY;
    String where = "";
    int over = 0;
    for (Workload workload : workloads) {
      for (int size = 0; size < PERCENTS.size(); size++) {
        double lead = workload.ratio(policy, size) - workload.ratio("lru", size);
        over += lead < -ALLOWED ? 1 : 0;
        if (lead < worst) {
          worst = lead;
          where = workload.name() + " at " + PERCENTS.get(size) + "%";
        }
      }
    }
    return List.of(
        format("%+.1f (%s)", worst, where), over + " of " + workloads.size() * PERCENTS.size());
  }
}
