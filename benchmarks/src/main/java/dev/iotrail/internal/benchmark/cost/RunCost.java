package dev.iotrail.internal.benchmark.cost;

import static dev.iotrail.internal.benchmark.cost.Tool.IOTRAIL;
import static dev.iotrail.internal.benchmark.cost.Tool.JFR;
import static dev.iotrail.internal.benchmark.cost.Tool.NONE;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The time that is added to whole runs, from the start of the process to its end. */
final class RunCost {
  private static final List<Tool> TOOLS = List.of(NONE, JFR, IOTRAIL);
  private static final int TRIVIAL_ROUNDS = 7;
  private static final int WORKLOAD_ROUNDS = 3;
  private static final int SCALE = 2;

  private RunCost() {}

  static void trivial(Path folder) throws IOException, InterruptedException {
    Samples toMain = new Samples();
    Samples whole = new Samples();
    for (int round = 0; round < TRIVIAL_ROUNDS; round++) {
      for (Tool tool : TOOLS) {
        List<String> command = Commands.java(tool.flags(folder), Trivial.class);
        long start = System.nanoTime();
        TimedRun run = TimedRun.of(command);
        toMain.add(tool, (Long.parseLong(run.out().strip()) - start) / 1e9);
        whole.add(tool, run.seconds());
      }
    }
    IOTRAIL.measure(folder);
    Figures.header(
        "Trivial program", "Plain, s", "JFR adds, s", "iotrail adds, s", "iotrail / JFR");
    trivialRow("Until `main`", toMain);
    trivialRow("Whole run", whole);
  }

  private static void trivialRow(String title, Samples seconds) {
    double jfr = seconds.added(JFR);
    double ours = seconds.added(IOTRAIL);
    Figures.row(title, seconds.median(NONE), jfr, ours, ours / jfr);
  }

  static void workloads(Path folder) throws IOException, InterruptedException {
    Figures.header(
        "Workload",
        "Plain, s",
        "With JFR, s",
        "With iotrail, s",
        "JFR slowdown",
        "iotrail slowdown",
        "JFR events",
        "iotrail events",
        "JFR bytes an event",
        "iotrail bytes an event");
    for (String name : List.of("h2", "lucene", "javac")) {
      Samples seconds = workload(folder, name);
      Tool.Output jfr = JFR.measure(folder);
      Tool.Output ours = IOTRAIL.measure(folder);
      Figures.row(
          name,
          seconds.median(NONE),
          seconds.median(JFR),
          seconds.median(IOTRAIL),
          seconds.median(JFR) / seconds.median(NONE),
          seconds.median(IOTRAIL) / seconds.median(NONE),
          jfr.events(),
          ours.events(),
          (double) jfr.bytes() / jfr.events(),
          (double) ours.bytes() / ours.events());
    }
  }

  private static Samples workload(Path folder, String name)
      throws IOException, InterruptedException {
    Path prepared = folder.resolve(name);
    Path data = folder.resolve("data");
    TimedRun.of(Commands.workload(List.of(), name, prepared, SCALE, "prepare"));
    Samples seconds = new Samples();
    Set<String> checksums = new HashSet<>();
    for (int round = 0; round < WORKLOAD_ROUNDS; round++) {
      for (Tool tool : TOOLS) {
        copy(prepared, data);
        TimedRun run = TimedRun.of(Commands.workload(tool.flags(folder), name, data, SCALE, "run"));
        seconds.add(tool, run.seconds());
        checksums.add(run.out());
        Scratch.delete(data);
      }
    }
    if (checksums.size() != 1) {
      throw new IOException(name + " gave different results: " + checksums);
    }
    return seconds;
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path path : paths.toList()) {
        Files.copy(path, to.resolve(from.relativize(path)));
      }
    }
  }
}
