package dev.iotrail.internal.benchmark.results;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/** The heap that {@code trail} holds: in a tiny cache, and at most for each further block. */
record TrailHeap(long fixedBytes, double bytesABlock) {
  private static final int TINY = 100;

  /** Tables grow in steps, so the cost of a block varies with the capacity. */
  private static final List<Integer> CAPACITIES =
      List.of(70_000, 200_000, 270_000, 460_000, 1_000_000, 2_200_000);

  /** Runs in a JVM of its own, because G1 would round each large array up to whole regions. */
  static TrailHeap measure() throws IOException, InterruptedException {
    List<String> flags = List.of("-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");
    String[] figures = TimedRun.of(Commands.java(flags, TrailHeap.class)).out().split(" ", 2);
    return new TrailHeap(Long.parseLong(figures[0]), Double.parseDouble(figures[1]));
  }

  public static void main(String[] args) {
    // The first run also loads classes.
    retained(TINY);
    long fixed = retained(TINY);
    double most = 0;
    for (int capacity : CAPACITIES) {
      most = Math.max(most, (double) (retained(capacity) - fixed) / (capacity - TINY));
    }
    System.out.print(fixed + " " + most);
  }

  /** The heap that the policy holds after a scan that overfills it. */
  private static long retained(int capacity) {
    long before = usedHeap();
    Scan scan = new Scan();
    Policy policy = PolicyCatalog.builtIn().parse(TrailComparison.TRAIL).create(capacity, scan);
    for (; scan.position < 2L * capacity; scan.position++) {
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
