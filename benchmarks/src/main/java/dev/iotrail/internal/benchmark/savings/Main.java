package dev.iotrail.internal.benchmark.savings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Info;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.workload.problem.Problems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The saving that a finding predicts, beside what its fix saves: {@code [PROBLEM]...}. */
public final class Main {
  private static final int SCALE = 5;
  private static final int RUNS = 3;
  private static final double NANOS_A_MILLI = 1e6;

  private final Problems problem;
  private final Path folder;
  private final Set<String> checksums = new HashSet<>();

  private Main(Problems problem, Path folder) {
    this.problem = problem;
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    List<String> names =
        Stream.of(Problems.values()).filter(Problems::costsTime).map(Problems::name).toList();
    if (!names.containsAll(List.of(args))) {
      System.err.println("the problems are " + String.join(", ", names));
      System.exit(2);
    }
    Figures.header(
        "Problem",
        "Kind",
        "Before, ms",
        "After, ms",
        "Measured saving, ms",
        "Predicted, ms",
        "Predicted / measured",
        "Findings after");
    try (Scratch scratch = Scratch.create()) {
      for (String name : args.length == 0 ? names : List.of(args)) {
        new Main(Problems.valueOf(name), scratch.folder()).measure();
      }
    }
  }

  private void measure() throws Exception {
    List<Double> predictions = new ArrayList<>();
    List<Double> faulty = new ArrayList<>();
    List<Double> fixed = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      predictions.add(predictedMillis());
      faulty.add(millis(List.of(), "faulty"));
      fixed.add(millis(List.of(), "fixed"));
    }
    if (checksums.size() > 1) {
      throw new IllegalStateException("the fix changes the result of " + problem);
    }
    List<String> left = info("fixed").findValuesAsText("kind");
    double predicted = Figures.median(predictions);
    double before = Figures.median(faulty);
    double after = Figures.median(fixed);
    Figures.row(
        problem,
        "`" + problem.kind() + "`",
        Math.round(before),
        Math.round(after),
        Math.round(before - after),
        Math.round(predicted),
        predicted / (before - after),
        left.isEmpty() ? "none" : "`" + String.join("`, `", left) + "`");
  }

  private double predictedMillis() throws Exception {
    JsonNode first = info("faulty").at("/findings/0");
    if (!first.path("kind").asText().equals(problem.kind())) {
      throw new IllegalStateException("the first finding on " + problem + " is " + first);
    }
    return first.required("saving_ns").asDouble() / NANOS_A_MILLI;
  }

  private JsonNode info(String version) throws Exception {
    return Info.of(flags -> millis(flags, version), folder.resolve("trace"), problem.usesJni());
  }

  private double millis(List<String> flags, String version) throws Exception {
    Path data = folder.resolve("data");
    problem.prepare(data, SCALE);
    String out =
        TimedRun.of(Commands.java(flags, Problems.class, problem, data, SCALE, version))
            .out()
            .strip();
    Scratch.delete(data);
    checksums.add(out.substring(out.indexOf(' ')));
    return Double.parseDouble(out.substring(0, out.indexOf(' '))) / NANOS_A_MILLI;
  }
}
