package dev.iotrail.cli.internal.replay;

import dev.iotrail.analysis.internal.breakdown.PolicyTimeline;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Application;
import dev.iotrail.analysis.internal.breakdown.PolicyTimeline.Interval;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.internal.ApplicationClassifier;
import dev.iotrail.policies.internal.Partitioned;
import dev.iotrail.policies.internal.catalog.PolicySpec;
import dev.iotrail.replay.internal.engine.Progress;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.engine.Sweep;
import dev.iotrail.replay.internal.engine.Trial;
import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.Legend;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.replay.internal.text.RowWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code replay --timeline}: each result by interval, with the policy's inner state. */
final class TimelineDivision implements PartPrinter.Division {
  static final String DEFAULT_POLICIES = "race,cap,dear,clock-pro";
  static final String DEFAULT_SIZE = "10%";

  private static final int MOST_INTERVALS = 100_000;

  private interface Timelines {
    void add(Result whole, List<Interval> intervals) throws IOException;
  }

  private final int intervals;
  private final ReplayPlan plan;
  private final Progress progress;

  // What any of the plan's policies has, so that all rows have the same columns.
  private final Set<String> partitions = new LinkedHashSet<>();
  private final Set<String> targets = new LinkedHashSet<>();
  private boolean patterns;

  TimelineDivision(int intervals, ReplayPlan plan, Progress progress) {
    if (intervals < 1 || intervals > MOST_INTERVALS) {
      throw Failure.usage(
          "--timeline takes a number of intervals, from 1 to " + Numbers.count(MOST_INTERVALS));
    }
    this.intervals = intervals;
    this.plan = plan;
    this.progress = progress;
    for (PolicySpec spec : plan.policies()) {
      Policy policy = PolicyTimeline.emptyPolicy(spec);
      if (policy instanceof Partitioned parts) {
        partitions.addAll(parts.partitionSizes().keySet());
        targets.addAll(parts.targets().keySet());
      }
      patterns |= policy instanceof ApplicationClassifier;
    }
  }

  @Override
  public List<String> columns() {
    List<String> columns = new ArrayList<>(List.of("interval", "last_reference"));
    partitions.forEach(name -> columns.add(name + "_blocks"));
    targets.forEach(name -> columns.add(name + "_target_blocks"));
    columns.addAll(patterns ? List.of("pattern", "patterns_by_process") : List.of());
    return columns;
  }

  @Override
  public void printTables(BlockStream stream, Appendable out)
      throws IOException, InterruptedException {
    StringBuilder tables = new StringBuilder(ResultTable.title(stream));
    run(stream, (whole, each) -> tables.append(TimelineTable.of(whole, each, stream.legend())));
    out.append(tables);
  }

  @Override
  public void listParts(BlockStream stream, PartPrinter.Parts parts)
      throws IOException, InterruptedException {
    run(
        stream,
        (whole, all) -> {
          for (int i = 0; i < all.size(); i++) {
            Interval each = all.get(i);
            parts.add(
                whole.part(each.references(), each.hits(), each.repeats()),
                values(i + 1, each, stream.legend()));
          }
        });
  }

  private void run(BlockStream stream, Timelines to) throws IOException, InterruptedException {
    Sweep sweep = plan.sweep(stream, progress);
    for (List<Trial> batch : PartPrinter.batches(plan.trials(stream), sweep)) {
      List<PolicyTimeline> timelines =
          batch.stream().map(unused -> new PolicyTimeline(stream.references(), intervals)).toList();
      String stage = "Replaying " + batch.get(0).policy().label();
      List<Result> results = sweep.run(stage, batch, plan.rules(), timelines::get);
      for (int i = 0; i < batch.size(); i++) {
        to.add(results.get(i), timelines.get(i).intervals());
      }
    }
  }

  private List<Object> values(int number, Interval interval, Legend legend) {
    List<Object> values = new ArrayList<>(List.of(number, interval.end()));
    partitions.forEach(name -> values.add(orAbsent(interval.partitions().get(name))));
    targets.forEach(name -> values.add(orAbsent(interval.targets().get(name))));
    List<Application> applications = interval.applications();
    if (!applications.isEmpty()) {
      values.add(applications.get(0).pattern());
      values.add(TimelineTable.patternsByProcess(applications, legend));
    } else if (patterns) {
      values.addAll(List.of(RowWriter.ABSENT, RowWriter.ABSENT));
    }
    return values;
  }

  private static Object orAbsent(@Nullable Integer blocks) {
    return blocks == null ? RowWriter.ABSENT : blocks;
  }
}
