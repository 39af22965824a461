package dev.iotrail.internal.benchmark.report;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Times {@code report} and {@code info} on twenty million references, each as a whole process. With
 * {@code --accuracy}, it compares the report's estimates with a replay of every block instead. The
 * other arguments name the traces; by default {@code recording}, {@code keys} and {@code few-keys}.
 */
public final class Main {
  private static final Pattern POINT =
      Pattern.compile(
          "\"policy\":\"([^\"]+)\",\"capacity_blocks\":(\\d+)[^}]*\"hit_ratio\":([\\d.]+)[^}]*?(\"sampled_one_in\":(?!1})\\d+)?}");

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> names = new ArrayList<>(List.of(args));
    boolean accuracy = names.remove("--accuracy");
    if (accuracy) {
      Figures.header("Trace", "Estimates", "Mean error, points", "Greatest error, points");
    } else {
      Figures.header("Trace", "info, s", "report, s", "report / info", "Page, MB");
    }
    for (String name : names.isEmpty() ? List.of("recording", "keys", "few-keys") : names) {
      try (Scratch scratch = Scratch.create()) {
        Path trace = traceNamed(name, scratch.folder());
        Path page = scratch.folder().resolve("report.html");
        double report = run("report", trace, "--output", page).seconds();
        if (accuracy) {
          compare(name, trace, Files.readString(page));
        } else {
          double info = run("info", trace).seconds();
          Figures.row(name, info, report, report / info, (double) Files.size(page) / 1e6);
        }
      }
    }
  }

  private static void compare(String name, Path trace, String page)
      throws IOException, InterruptedException {
    List<MatchResult> estimates =
        POINT.matcher(page).results().filter(point -> point.group(4) != null).toList();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    if (!estimates.isEmpty()) {
      String exact =
          run(
                  "replay",
                  trace,
                  "--format=json",
                  "--policy",
                  list(estimates, 1),
                  "--size",
                  list(estimates, 2))
              .out();
      Map<String, Double> ratios = new HashMap<>();
      POINT
          .matcher(exact.replaceAll("\\s", ""))
          .results()
          .forEach(point -> ratios.put(key(point), ratio(point)));
      for (MatchResult point : estimates) {
        errors.accept(
            100 * Math.abs(ratio(point) - Objects.requireNonNull(ratios.get(key(point)))));
      }
    }
    Figures.row(name, errors.getCount(), errors.getAverage(), Math.max(0, errors.getMax()));
  }

  private static String key(MatchResult point) {
    return point.group(1) + " " + point.group(2);
  }

  private static double ratio(MatchResult point) {
    return Double.parseDouble(point.group(3));
  }

  private static String list(List<MatchResult> points, int group) {
    return points.stream()
        .map(each -> each.group(group))
        .distinct()
        .collect(Collectors.joining(","));
  }

  /** Writes a synthetic trace, unless the name is the path of one. */
  private static Path traceNamed(String name, Path folder)
      throws IOException, InterruptedException {
    if (name.contains("/")) {
      return Path.of(name);
    }
    Path trace = folder.resolve("trace");
    List<String> opens = List.of("--add-opens=java.base/java.lang=ALL-UNNAMED");
    TimedRun.of(Commands.java(opens, Traces.class, trace, shape(name)));
    return trace;
  }

  /**
   * For keys, by how much their range shrinks; for a recording, its contexts, files and blocks in a
   * read.
   */
  private static List<Integer> shape(String name) {
    return switch (name) {
      case "keys" -> List.of(1);
      case "few-keys" -> List.of(64);
      case "recording" -> List.of(200, 50, 2);
      case "wide" -> List.of(100_000, 100_000, 1);
      case "long" -> List.of(200, 50, 10);
      default ->
          throw new IllegalArgumentException(
              "choose from recording, keys, few-keys, wide and long, or give a path");
    };
  }

  private static TimedRun run(Object... arguments) throws IOException, InterruptedException {
    return TimedRun.of(Commands.iotrail(arguments));
  }
}
