package dev.iotrail.internal.benchmark.cost;

import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.util.List;

/** What recording costs, beside JFR and beside no agent. Its arguments choose the parts to run. */
public final class Main {
  private static final List<String> PARTS = List.of("reads", "unrecorded", "start", "workloads");

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("usage: benchmark cost [PART]..., where PART is one of " + PARTS);
      System.exit(2);
    }
    for (String part : parts) {
      try (Scratch scratch = Scratch.create()) {
        switch (part) {
          case "reads" -> CallCost.recordedReads(scratch.folder());
          case "unrecorded" -> CallCost.unrecordedCalls(scratch.folder());
          case "start" -> RunCost.trivial(scratch.folder());
          default -> RunCost.workloads(scratch.folder());
        }
      }
    }
  }
}
