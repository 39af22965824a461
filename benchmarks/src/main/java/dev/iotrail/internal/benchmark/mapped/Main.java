package dev.iotrail.internal.benchmark.mapped;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What recording mapped access costs, and what its filter hides. Its arguments choose the parts.
 */
public final class Main {
  private static final List<String> PARTS = List.of("cost", "filter");
  private static final int SCALE = 20;

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      System.err.println("usage: benchmark mapped [PART]..., where PART is one of " + PARTS);
      System.exit(2);
    }
    try (Scratch scratch = Scratch.create()) {
      Path index = scratch.folder().resolve("index");
      TimedRun.of(
          Commands.workload(
              Commands.allowNativeAccess(), "lucene-mapped", index, SCALE, "prepare"));
      if (parts.contains("cost")) {
        AccessCost.print(scratch.folder(), index);
      }
      if (parts.contains("filter")) {
        FilterError.print(scratch.folder(), index);
      }
    }
  }
}
