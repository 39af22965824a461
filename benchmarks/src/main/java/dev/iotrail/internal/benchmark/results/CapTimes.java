package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.Workload.PERCENTS;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.replay.internal.engine.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** CAP's claim that it has the least I/O time and run time, against its paper's rivals. */
final class CapTimes {
  private static final String CAP = "cap";
  private static final List<String> RIVALS = List.of("race", "arc", "lru", "lirs", "mq", "2q");

  /** One workload's results, by policy and then by size. */
  private record Times(Workload workload, Map<String, List<Result>> results) {
    List<Result> of(String policy) {
      return Objects.requireNonNull(results.get(policy), policy);
    }

    double mean(String policy, ToDoubleFunction<Result> time) {
      return of(policy).stream().mapToDouble(time).average().orElseThrow();
    }

    /** The policies differ only in I/O time, so this holds for the run time too. */
    boolean capIsQuickest(int size) {
      double seconds = of(CAP).get(size).ioSeconds();
      return RIVALS.stream().allMatch(rival -> of(rival).get(size).ioSeconds() >= seconds);
    }
  }

  private final List<Times> suite = new ArrayList<>();

  CapTimes(List<Workload> workloads) throws InterruptedException {
    for (Workload workload : workloads) {
      List<Result> results =
          workload.replay(Workload.ON_DISK.with(POLICY, Commands.words(CAP, RIVALS).toArray()));
      suite.add(
          new Times(workload, results.stream().collect(Collectors.groupingBy(Result::policy))));
    }
  }

  Table table() {
    Table table =
        new Table("Workload", "Time", "`cap`, s", RIVALS.stream().map(Table::code).toList());
    for (Times times : ofThePapers()) {
      addRows(table, times.workload.name(), List.of(times));
    }
    addRows(table, "The suite's mean", suite);
    return table;
  }

  /** In how many cases {@code cap} is the quickest, on the papers' programs or on all. */
  String wins(boolean papersOnly) {
    List<Times> all = papersOnly ? ofThePapers() : suite;
    long wins =
        all.stream()
            .mapToLong(
                each -> IntStream.range(0, PERCENTS.size()).filter(each::capIsQuickest).count())
            .sum();
    return wins + " of " + all.size() * PERCENTS.size();
  }

  private List<Times> ofThePapers() {
    return suite.stream().filter(times -> times.workload.isNative()).toList();
  }

  private static void addRows(Table table, String name, List<Times> all) {
    table.row(name, "I/O", cells(all, Result::ioSeconds));
    table.row("", "Run", cells(all, Result::totalSeconds));
  }

  private static List<String> cells(List<Times> all, ToDoubleFunction<Result> time) {
    List<String> cells = new ArrayList<>();
    cells.add(format("%.1f", mean(all, each -> each.mean(CAP, time))));
    for (String rival : RIVALS) {
      cells.add(format("%.2f", mean(all, each -> each.mean(rival, time) / each.mean(CAP, time))));
    }
    return cells;
  }

  private static double mean(List<Times> all, ToDoubleFunction<Times> figure) {
    return all.stream().mapToDouble(figure).average().orElseThrow();
  }
}
