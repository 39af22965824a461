package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.replay.internal.options.ReplayOption.DEVICE;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.suite.Suite;
import dev.iotrail.replay.internal.engine.Result;
import dev.iotrail.replay.internal.options.ReplayOptions;
import dev.iotrail.replay.internal.stream.BlockStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** One trace or mix, and the hit ratios in percent that policies have reached on it. */
final class Workload {
  static final List<Integer> PERCENTS = List.of(2, 5, 10, 20, 40);
  static final String SIZES =
      PERCENTS.stream().map(percent -> percent + "%").collect(Collectors.joining(","));

  /** For estimated times: the five sizes, on a disk of the papers' era. */
  static final ReplayOptions ON_DISK =
      ReplayOptions.NONE.with(SIZE, SIZES).with(DEVICE, "cheetah-9lp");

  private final List<String> programs;
  private final List<Path> paths;
  private final BlockStream stream;
  private final Map<String, double[]> ratios = new LinkedHashMap<>();

  /** The name is that of one of the traces, or several joined by plus signs. */
  Workload(String name, Map<String, Path> traces) throws IOException {
    programs = List.of(name.split("\\+"));
    paths = programs.stream().map(traces::get).toList();
    stream = ReplayOptions.NONE.loader().load(programs, paths);
  }

  String name() {
    return stream.name();
  }

  BlockStream stream() {
    return stream;
  }

  /** The command that a user would type to replay it at the five sizes. */
  List<String> command(String policy) {
    List<Object> words = new ArrayList<>(List.of("replay", "--policy", policy, "--size", SIZES));
    if (mixed()) {
      words.add("--mix");
    }
    words.addAll(paths);
    return Commands.iotrail(words.toArray());
  }

  List<String> programs() {
    return programs;
  }

  /** Whether it has only the papers' own programs. */
  boolean isNative() {
    return Suite.NATIVE.containsAll(programs);
  }

  boolean mixed() {
    return programs.size() > 1;
  }

  boolean inFirstRelease() {
    return Suite.FIRST_RELEASE.containsAll(programs);
  }

  boolean heldOut() {
    return programs.stream().anyMatch(Suite.HELD_OUT::contains);
  }

  /** Replays those of the policies that have not been replayed yet. */
  void measure(List<String> policies) throws InterruptedException {
    List<String> missing = policies.stream().filter(name -> !ratios.containsKey(name)).toList();
    if (missing.isEmpty()) {
      return;
    }
    Map<String, List<Result>> results =
        replay(ReplayOptions.NONE.with(POLICY, missing.toArray()).with(SIZE, SIZES)).stream()
            .collect(Collectors.groupingBy(Result::policy));
    results.forEach(
        (policy, row) ->
            ratios.put(policy, row.stream().mapToDouble(cell -> 100 * cell.hitRatio()).toArray()));
  }

  static void measure(List<Workload> workloads, List<String> policies) throws InterruptedException {
    for (Workload workload : workloads) {
      workload.measure(policies);
    }
  }

  /** Runs {@code iotrail replay} with these options. */
  List<Result> replay(ReplayOptions options) throws InterruptedException {
    return options.plan().run(stream);
  }

  /** At the size with this index in {@link #PERCENTS}. */
  double ratio(String policy, int size) {
    return Objects.requireNonNull(ratios.get(policy), policy)[size];
  }

  double mean(String policy) {
    return Arrays.stream(Objects.requireNonNull(ratios.get(policy), policy)).average().orElse(0);
  }

  /** Every workload and every size counts the same. */
  static double mean(List<Workload> workloads, String policy) {
    return workloads.stream().mapToDouble(workload -> workload.mean(policy)).average().orElse(0);
  }
}
