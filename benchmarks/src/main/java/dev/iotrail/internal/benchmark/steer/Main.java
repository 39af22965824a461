package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.util.List;

/**
 * Steering against Linux's own page cache: in a guest with a memory limit, and live on real files.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String part = args.length == 0 ? "" : args[0];
    List<String> names = List.of(args).subList(Math.min(1, args.length), args.length);
    if (!List.of("", "guest", "counts", "times").contains(part)) {
      System.err.println("usage: benchmark steer [guest [WORKLOAD]... | counts | times]");
      System.exit(2);
    }
    if (part.isEmpty() || part.equals("guest")) {
      AgainstLinux.print(names);
    }
    try (Scratch scratch = Scratch.create()) {
      LiveRuns runs = new LiveRuns(scratch.folder());
      if (part.isEmpty() || part.equals("counts")) {
        LiveCounts.print(runs);
      }
      if (part.isEmpty() || part.equals("times")) {
        LiveTimes.print(runs);
      }
    }
  }
}
