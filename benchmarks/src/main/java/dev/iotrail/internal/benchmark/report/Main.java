package dev.iotrail.internal.benchmark.report;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Times {@code report} and {@code info} on ten million events, beside one LRU replay, each as a
 * whole process. The arguments name the traces; by default {@code recording} and {@code keys}.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> names = args.length == 0 ? List.of("recording", "keys") : List.of(args);
    Figures.header("Trace", "LRU replay, s", "info, s", "report, s", "report / replay", "Page, MB");
    for (String name : names) {
      try (Scratch scratch = Scratch.create()) {
        measure(name, scratch.folder());
      }
    }
  }

  private static void measure(String name, Path folder) throws IOException, InterruptedException {
    Path trace = folder.resolve("trace");
    Path page = folder.resolve("report.html");
    List<String> opens = List.of("--add-opens=java.base/java.lang=ALL-UNNAMED");
    TimedRun.of(Commands.java(opens, Traces.class, trace, shape(name)));
    List<Double> replays = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      replays.add(seconds("replay", trace, "--policy=lru", "--size=10%"));
    }
    double replay = Figures.median(replays);
    double info = seconds("info", trace);
    double report = seconds("report", trace, "--output", page);
    Figures.row(name, replay, info, report, report / replay, (double) Files.size(page) / 1e6);
  }

  /** A recording's contexts, files and blocks in a read. */
  private static List<Integer> shape(String name) {
    return switch (name) {
      case "keys" -> List.of();
      case "recording" -> List.of(200, 50, 1);
      case "wide" -> List.of(100_000, 100_000, 1);
      case "long" -> List.of(200, 50, 10);
      default -> throw new IllegalArgumentException("choose from recording, keys, wide and long");
    };
  }

  private static double seconds(Object... arguments) throws IOException, InterruptedException {
    return TimedRun.of(Commands.iotrail(arguments)).seconds();
  }
}
