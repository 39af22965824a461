package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Commands;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One command line of {@code iotrail replay}. */
record Replay(Path trace, List<String> policies, List<Integer> sizes, List<String> options) {
  static final List<Integer> ONE_SIZE = List.of(200_000);
  static final List<Integer> SWEEP_SIZES = List.of(50_000, 100_000, 200_000, 400_000);
  static final List<String> SWEEP_POLICIES = List.of("lru", "arc", "lirs", "s3-fifo");

  static Replay single(Path trace, String policy) {
    return new Replay(trace, List.of(policy), ONE_SIZE, List.of());
  }

  static Replay sweep(Path trace) {
    return new Replay(trace, SWEEP_POLICIES, SWEEP_SIZES, List.of());
  }

  Replay with(String option) {
    return new Replay(trace, policies, sizes, Commands.words(options, option));
  }

  Replay at(List<Integer> otherSizes) {
    return new Replay(trace, policies, otherSizes, options);
  }

  Usage run(Map<String, String> environment, Path scratch)
      throws IOException, InterruptedException {
    List<String> command =
        Commands.iotrail(
            "replay",
            trace,
            "--policy=" + String.join(",", policies),
            "--size=" + sizes.stream().map(String::valueOf).collect(Collectors.joining(",")),
            "--keep-repeats",
            "--format=csv",
            options);
    return Usage.of(command, environment, scratch);
  }

  /**
   * Runs them in turn, so that a slow spell of the machine falls on all. Gives each one's median.
   */
  static List<Usage> inTurn(List<Replay> replays, int rounds, Path scratch)
      throws IOException, InterruptedException {
    List<List<Usage>> runs =
        replays.stream().<List<Usage>>map(unused -> new ArrayList<>()).toList();
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < replays.size(); i++) {
        runs.get(i).add(replays.get(i).run(Map.of(), scratch));
      }
    }
    return runs.stream().map(Usage::typical).toList();
  }

  /** A column of the output, counted from the right, since the trace's name may hold commas. */
  static List<String> column(Usage usage, String name) {
    List<List<String>> rows = usage.out().lines().map(line -> List.of(line.split(","))).toList();
    int fromRight = rows.get(0).size() - rows.get(0).indexOf(name);
    return rows.stream().skip(1).map(row -> row.get(row.size() - fromRight)).toList();
  }
}
