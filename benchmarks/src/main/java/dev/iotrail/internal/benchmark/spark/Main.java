package dev.iotrail.internal.benchmark.spark;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.replay.KeyTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One sweep, of every policy at the default sizes, by {@code iotrail replay} and by Spark on the
 * same two cores. The argument is the largest trace's length, which the others fall short of.
 */
public final class Main {
  private static final int TRACES = 6;
  private static final long LONGEST = 2_500_000;

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    long longest = args.length > 0 ? Long.parseLong(args[0]) : LONGEST;
    Path module = Commands.ROOT.resolve("replay-spark");
    Path jar = module.resolve("target/iotrail-spark.jar");
    if (!Files.exists(jar)) {
      System.err.println("First run: ./mvnw -Pspark -pl replay-spark -am package -DskipTests");
      System.exit(1);
    }
    try (Scratch scratch = Scratch.create()) {
      List<Path> traces = new ArrayList<>();
      long references = 0;
      for (int i = 1; i <= TRACES; i++) {
        long length = longest * i / TRACES;
        traces.add(KeyTrace.write(scratch.folder().resolve(i + ".txt"), length));
        references += length;
      }
      Path output = scratch.folder().resolve("results");
      TimedRun local =
          TimedRun.of(Commands.iotrail("replay", traces, "--format=csv", "--threads=2"));
      List<String> options =
          List.of(
              "--master", "local[2]", "--driver-memory", "2g", "--conf", "spark.log.level=WARN");
      TimedRun spark =
          TimedRun.of(
              Commands.words(
                  module.resolve("local-spark"),
                  "submit",
                  options,
                  jar,
                  traces,
                  "--output",
                  output));
      if (!Files.readString(output.resolve("results.csv")).equals(local.out())) {
        throw new IllegalStateException("the two sweeps' results differ");
      }
      Figures.header("Traces", "References", "Simulations", "replay, s", "Spark, s", "Ratio");
      Figures.row(
          TRACES,
          references,
          local.out().lines().count() - 1,
          local.seconds(),
          spark.seconds(),
          spark.seconds() / local.seconds());
    }
  }
}
