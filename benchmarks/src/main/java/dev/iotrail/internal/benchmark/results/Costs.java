package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.TrailComparison.TRAIL;
import static dev.iotrail.replay.internal.options.ReplayOption.POLICY;
import static dev.iotrail.replay.internal.options.ReplayOption.SIZE;
import static dev.iotrail.replay.internal.options.ReplayOption.THREADS;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.replay.KeyTrace;
import dev.iotrail.replay.internal.engine.ReplayPlan;
import dev.iotrail.replay.internal.options.ReplayOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/** What {@code trail} costs in time, against {@code lirs}, and in memory. */
final class Costs {
  private static final int KEYS = 20_000_000;
  private static final int CAPACITY = 200_000;
  private static final int ROUNDS = 5;

  private Costs() {}

  private interface Timing {
    double seconds(String policy) throws IOException, InterruptedException;
  }

  static Table table(List<Workload> suite, Path scratch) throws IOException, InterruptedException {
    Path keys = KeyTrace.write(scratch.resolve("keys.txt"), KEYS);
    Table table = new Table("Cost", "Measured; times are against `lirs`");
    table.row(
        "`iotrail replay` of the suite at the five sizes, a process for each workload",
        ratio(1, policy -> processSeconds(policy, suite)));
    table.row(
        "Its simulations alone, in processor time",
        ratio(ROUNDS, policy -> processorSeconds(policy, suite)));
    table.row(
        "`iotrail replay` of 20 million keys at 200,000 blocks",
        ratio(ROUNDS, policy -> processSeconds(policy, keys)));
    TrailHeap heap = TrailHeap.measure();
    String bytes = format("%.0f bytes and %.1f MB", heap.bytesABlock(), heap.fixedBytes() / 1e6);
    table.row("Heap for each cached block, and the fixed amount", bytes);
    return table;
  }

  /** The two take turns, and each counts with its best round. */
  private static String ratio(int rounds, Timing timing) throws IOException, InterruptedException {
    double trail = Double.MAX_VALUE;
    double lirs = Double.MAX_VALUE;
    for (int round = 0; round < rounds; round++) {
      trail = Math.min(trail, timing.seconds(TRAIL));
      lirs = Math.min(lirs, timing.seconds("lirs"));
    }
    return format("%.1f times (%.2f s against %.2f s)", trail / lirs, trail, lirs);
  }

  private static double processSeconds(String policy, Path keys)
      throws IOException, InterruptedException {
    return TimedRun.of(Commands.iotrail("replay", keys, "--policy", policy, "--size", CAPACITY))
        .seconds();
  }

  private static double processSeconds(String policy, List<Workload> suite)
      throws IOException, InterruptedException {
    double seconds = 0;
    for (Workload workload : suite) {
      seconds += TimedRun.of(workload.command(policy)).seconds();
    }
    return seconds;
  }

  private static double processorSeconds(String policy, List<Workload> suite)
      throws InterruptedException {
    // With one thread, a sweep runs on its caller's.
    ReplayOptions options = ReplayOptions.NONE.with(POLICY, policy).with(SIZE, Workload.SIZES);
    ReplayPlan plan = options.with(THREADS, 1).plan();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (Workload workload : suite) {
      plan.run(workload.stream());
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }
}
