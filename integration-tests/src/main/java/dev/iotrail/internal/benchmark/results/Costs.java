package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;
import static dev.iotrail.internal.benchmark.results.TrailTargets.TRAIL;
import static dev.iotrail.internal.benchmark.results.TrailTargets.judged;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.replay.KeyTrace;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.PolicyCatalog;
import dev.iotrail.replay.internal.cli.ReplayFlags;
import dev.iotrail.replay.internal.engine.Plan;
import dev.iotrail.replay.internal.engine.Simulation;
import dev.iotrail.replay.internal.engine.Trial;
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
    Table table = new Table("Cost", "Target", "Measured");
    table.row(
        "`iotrail replay` of the suite at the five sizes, a process for each workload",
        "at most 5 times `lirs`",
        ratio(1, policy -> processSeconds(policy, suite)));
    table.row(
        "Its simulations alone, in processor time",
        "the same",
        ratio(ROUNDS, policy -> processorSeconds(policy, suite)));
    table.row(
        "`iotrail replay` of 20 million keys at 200,000 blocks",
        "the same",
        ratio(ROUNDS, policy -> processSeconds(policy, keys)));
    // The collector rounds large arrays up by megabytes, so the capacities lie far apart.
    double bytes = (double) (retained(11 * CAPACITY) - retained(CAPACITY)) / (10 * CAPACITY);
    table.row(
        "Heap for each further cached block",
        "at most 128 bytes",
        judged(format("%.0f bytes", bytes), bytes <= 128));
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
    return judged(
        format("%.1f times (%.2f s against %.2f s)", trail / lirs, trail, lirs), trail <= 5 * lirs);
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

  private static double processorSeconds(String policy, List<Workload> suite) {
    Plan plan = ReplayFlags.parse("--policy", policy, "--size", Workload.SIZES).plan();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    for (Workload workload : suite) {
      for (Trial trial : plan.trials(workload.stream())) {
        Simulation.run(workload.stream(), trial, plan.rules(), null);
      }
    }
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }

  /** The heap that the policy holds after a scan that overfills it. */
  private static long retained(int capacity) {
    long before = usedHeap();
    Scan scan = new Scan();
    Policy policy = PolicyCatalog.builtIn().parse(TRAIL).create(capacity, scan);
    for (; scan.position < capacity + CAPACITY; scan.position++) {
      scan.block = scan.position <= capacity ? (int) scan.position : scan.forgotten;
      policy.reference(scan);
    }
    try {
      return usedHeap() - before;
    } finally {
      java.lang.ref.Reference.reachabilityFence(policy);
    }
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** New blocks without end, whose numbers are recycled as in the live cache. */
  private static final class Scan implements Reference, PolicyListener {
    private long position;
    private int block;
    private int forgotten;

    @Override
    public int block() {
      return block;
    }

    @Override
    public int file() {
      return 0;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public int context() {
      return 0;
    }

    @Override
    public int process() {
      return 0;
    }

    @Override
    public void evicted(int block) {}

    @Override
    public void forgot(int block) {
      forgotten = block;
    }
  }
}
