package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;
import static dev.iotrail.internal.benchmark.results.Workload.mean;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** How {@code trail} stands against the other online policies, on each part of the suite. */
final class TrailComparison {
  static final String TRAIL = "trail";
  static final String BLIND = "trail:contexts=0";

  private final List<String> rivals;
  private final List<List<Workload>> parts;

  TrailComparison(List<Workload> suite, List<String> policies) {
    rivals = policies.stream().filter(name -> !name.equals(TRAIL) && !name.equals("opt")).toList();
    parts =
        List.of(
            suite.stream().filter(workload -> !workload.heldOut()).toList(),
            suite.stream().filter(Workload::heldOut).toList(),
            suite);
  }

  Table table() {
    Table table = new Table("Measure", "Tuned on", "Held out", "Whole suite");
    table.row("Mean hit ratio", each(part -> format("%.1f%%", mean(part, TRAIL))));
    table.row("Points above the best other online policy", each(this::lead));
    table.row("Worst trace and size, against the best there", each(this::worst));
    table.row("Gap from LRU to OPT closed", each(TrailComparison::gap));
    table.row("Mean hit ratio, contexts hidden", each(p -> format("%.1f%%", mean(p, BLIND))));
    return table;
  }

  /** The gap that is closed on each workload, beside the most that any other policy closes. */
  Table gaps(List<Workload> workloads) {
    Table table = new Table("Program", "Gap, points", code(TRAIL), "The best other");
    for (Workload workload : workloads) {
      List<Workload> alone = List.of(workload);
      String best = bestRival(alone);
      table.row(
          workload.name(),
          format("%.1f", workload.mean("opt") - workload.mean("lru")),
          format("%.0f%%", closed(alone, TRAIL)),
          format("%.0f%% (`%s`)", closed(alone, best), best));
    }
    return table;
  }

  static Table withoutContexts(List<Workload> lirsTraces) {
    Table table = new Table("Trace", code("lirs"), code(TRAIL), "Difference");
    for (Workload trace : lirsTraces) {
      table.row(trace.name(), againstLirs(List.of(trace)));
    }
    table.row("Mean", againstLirs(lirsTraces));
    return table;
  }

  private static List<String> againstLirs(List<Workload> traces) {
    double lirs = mean(traces, "lirs");
    double trail = mean(traces, TRAIL);
    return List.of(format("%.1f", lirs), format("%.1f", trail), format("%+.1f", trail - lirs));
  }

  private List<String> each(Function<List<Workload>, String> measure) {
    return parts.stream().map(measure).toList();
  }

  private String bestRival(List<Workload> part) {
    return Collections.max(rivals, Comparator.comparingDouble(name -> mean(part, name)));
  }

  private String lead(List<Workload> part) {
    String best = bestRival(part);
    return format("%+.1f over `%s`", mean(part, TRAIL) - mean(part, best), best);
  }

  private String worst(List<Workload> part) {
    double worst = Double.MAX_VALUE;
    String place = "";

    for (Workload workload : part) {
      for (int size = 0; size < PERCENTS.size(); size++) {
        int at = size;
        String best =
            Collections.max(rivals, Comparator.comparingDouble(p -> workload.ratio(p, at)));
        double lead = workload.ratio(TRAIL, size) - workload.ratio(best, size);

        if (lead < worst) {
          worst = lead;
          place = format("%s at %d%%, `%s`", workload.name(), PERCENTS.get(size), best);
        }
      }
    }
    return format("%+.1f (%s)", worst, place);
  }

  private static String gap(List<Workload> part) {
    return format("%.0f%%", closed(part, TRAIL));
  }

  private static double closed(List<Workload> part, String policy) {
    double lru = mean(part, "lru");
    return 100 * (mean(part, policy) - lru) / (mean(part, "opt") - lru);
  }
}
