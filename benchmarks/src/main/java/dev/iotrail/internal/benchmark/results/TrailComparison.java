package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.code;
import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;
import static dev.iotrail.internal.benchmark.results.Workload.mean;

import dev.iotrail.internal.benchmark.Commands;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** How {@code trail} stands against the other online policies, on each part of the suite. */
final class TrailComparison {
  static final String TRAIL = "trail";
  static final String BLIND = "trail:contexts=0";

  /** The published policies that are nearest to it. */
  static final List<String> BASELINES = List.of("lirs", "lirs2", "lhd");

  private record Lead(String workload, int percent, String rival, double points) {}

  private final List<String> rivals;
  private final List<List<Workload>> parts;

  TrailComparison(List<Workload> suite, List<String> policies) {
    rivals = policies.stream().filter(name -> !name.equals(TRAIL) && !name.equals("opt")).toList();
    parts =
        List.of(
            suite.stream().filter(Workload::inFirstRelease).toList(),
            suite.stream().filter(workload -> !workload.heldOut()).toList(),
            suite.stream().filter(Workload::heldOut).toList(),
            suite);
  }

  Table table() {
    Table table =
        new Table("Measure", "First release's suite", "Tuned on", "Held out", "Whole suite");
    table.row("Mean hit ratio", each(part -> format("%.1f%%", mean(part, TRAIL))));
    table.row("Points above the best other online policy", each(this::lead));
    for (String baseline : BASELINES) {
      table.row(
          "Points above " + code(baseline),
          each(part -> format("%+.1f", mean(part, TRAIL) - mean(part, baseline))));
    }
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

  /** Each trace at the size where {@code trail} does worst against the best policy there. */
  Table worstSizes(List<Workload> traces) {
    Table table = new Table("Pattern", "Size", "The best other there", "Lead of `trail`, points");
    for (Workload trace : traces) {
      Lead least = leastLead(List.of(trace));
      table.row(
          trace.name(),
          least.percent() + "%",
          code(least.rival()),
          format("%+.1f", least.points()));
    }
    return table;
  }

  static Table withoutContexts(List<Workload> lirsTraces) {
    List<String> policies = Commands.words(BASELINES, TRAIL);
    Table table = new Table("Trace", policies.stream().map(Table::code).toList());
    for (Workload trace : lirsTraces) {
      table.row(trace.name(), means(List.of(trace), policies));
    }
    table.row("Mean", means(lirsTraces, policies));
    return table;
  }

  private static List<String> means(List<Workload> traces, List<String> policies) {
    return policies.stream().map(policy -> format("%.1f", mean(traces, policy))).toList();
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
    Lead least = leastLead(part);
    return format(
        "%+.1f (%s at %d%%, `%s`)",
        least.points(), least.workload(), least.percent(), least.rival());
  }

  private Lead leastLead(List<Workload> part) {
    List<Lead> leads = new ArrayList<>();
    for (Workload workload : part) {
      for (int size = 0; size < PERCENTS.size(); size++) {
        for (String rival : rivals) {
          double points = workload.ratio(TRAIL, size) - workload.ratio(rival, size);
          leads.add(new Lead(workload.name(), PERCENTS.get(size), rival, points));
        }
      }
    }
    return Collections.min(leads, Comparator.comparingDouble(Lead::points));
  }

  private static String gap(List<Workload> part) {
    return format("%.0f%%", closed(part, TRAIL));
  }

  private static double closed(List<Workload> part, String policy) {
    double lru = mean(part, "lru");
    return 100 * (mean(part, policy) - lru) / (mean(part, "opt") - lru);
  }
}
