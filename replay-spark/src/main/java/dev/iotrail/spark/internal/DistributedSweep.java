package dev.iotrail.spark.internal;

import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.results.PolicySummary;
import dev.iotrail.replay.internal.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A sweep of many inputs: splits it into tasks, runs those not yet done, and joins the outcomes.
 */
final class DistributedSweep {
  private final Map<TraceGroup, List<SweepTask>> tasks = new LinkedHashMap<>();
  private final Map<String, TaskResult> outcomes = new HashMap<>();
  private final ResultFolder output;

  DistributedSweep(List<TraceGroup> inputs, SweepSettings settings, int parts, ResultFolder output)
      throws IOException {
    this.output = output;
    String fingerprint = settings.fingerprint();
    for (TraceGroup input : inputs) {
      String key = input.key(fingerprint);
      tasks.put(
          input,
          IntStream.range(0, parts).mapToObj(i -> new SweepTask(input, key, i, parts)).toList());
    }
  }

  void run(Scheduler scheduler, DriverOutput console) throws IOException, InterruptedException {
    List<SweepTask> pending = new ArrayList<>();
    for (List<SweepTask> ofInput : tasks.values()) {
      for (SweepTask task : ofInput) {
        output
            .finished()
            .load(task)
            .ifPresentOrElse(outcome -> outcomes.put(task.id(), outcome), () -> pending.add(task));
      }
    }
    pending.sort(Comparator.comparingLong(task -> -task.input().bytes()));
    console.notice(
        Numbers.count(tasks.size(), "trace")
            + ": "
            + Numbers.count(pending.size(), "task")
            + " to run, "
            + Numbers.count(outcomes.size())
            + " finished earlier");
    scheduler.run(
        pending,
        (task, outcome) -> {
          outcomes.put(task.id(), outcome);
          if (outcome.error() == null) {
            output.finished().save(task, outcome);
          }
        });
  }

  /** Writes the results, prints the errors and the summary, and returns the exit status. */
  int report(
      Map<String, String> unlisted,
      ReplayPlan plan,
      ResultFolder.Format format,
      DriverOutput console)
      throws IOException {
    Map<String, String> errors = new LinkedHashMap<>(unlisted);
    List<Result> asked = new ArrayList<>();
    List<Result> everything = new ArrayList<>();
    for (Map.Entry<TraceGroup, List<SweepTask>> entry : tasks.entrySet()) {
      String name = entry.getKey().name();
      TaskResult whole = join(entry.getValue());
      String error = whole.error();
      if (error != null) {
        errors.put(name, error.startsWith(name) ? error : name + ": " + error);
      }
      whole.notices().forEach(console::notice);
      asked.addAll(whole.results().headMap(whole.asked()).values());
      everything.addAll(whole.results().values());
    }
    PolicySummary summary = PolicySummary.of(everything);
    output.write(asked, plan.rules().device() != null, format, summary, errors);
    errors.values().forEach(console::notice);
    if (!everything.isEmpty()) {
      console.print(summary.text());
    }
    return errors.isEmpty() ? 0 : 1;
  }

  private TaskResult join(List<SweepTask> ofInput) {
    List<TaskResult> parts =
        ofInput.stream().map(task -> Objects.requireNonNull(outcomes.get(task.id()))).toList();
    SortedMap<Integer, Result> results = new TreeMap<>();
    for (TaskResult part : parts) {
      if (part.error() != null) {
        return part;
      }
      results.putAll(part.results());
    }
    if (results.values().stream().map(Result::references).distinct().count() > 1) {
      return TaskResult.failed("the trace changed while it was being replayed");
    }
    return new TaskResult(results, parts.get(0).asked(), parts.get(0).notices(), null);
  }
}
