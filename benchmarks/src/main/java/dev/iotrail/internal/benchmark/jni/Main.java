package dev.iotrail.internal.benchmark.jni;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.workload.Workloads;
import dev.iotrail.internal.workload.problem.Problems;
import dev.iotrail.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What recording JNI libraries adds to whole runs of about half a minute: {@code [PROGRAM]...}. */
public final class Main {
  private static final int RUNS = 3;

  /** A workload, or the faulty version of a problem. */
  private record Program(String name, int scale, String stacks) {
    Program(String name, int scale) {
      this(name, scale, "auto");
    }

    boolean isWorkload() {
      return Workloads.NAMES.contains(name);
    }

    void prepare(Path data) throws Exception {
      if (isWorkload()) {
        TimedRun.of(Commands.workload(Commands.allowNativeAccess(), name, data, scale, "prepare"));
      } else {
        Problems.valueOf(name).prepare(data, scale);
      }
    }

    List<String> command(List<String> flags, Path data) {
      return isWorkload()
          ? Commands.workload(flags, name, data, scale, "run")
          : Commands.java(flags, Problems.class, name, data, scale, "faulty");
    }
  }

  /** The problems do little but call the library, so they are the worst cases. */
  private static final List<Program> PROGRAMS =
      List.of(
          new Program("rocksdb", 50),
          new Program("sqlite", 150),
          new Program(Problems.ROCKSDB_PUT_PER_RECORD.name(), 100),
          // Each call asks the JVM for its stack, as on a virtual thread.
          new Program(Problems.ROCKSDB_PUT_PER_RECORD.name(), 100, "backtrace"),
          new Program(Problems.ROCKSDB_SMALL_CACHE.name(), 40),
          new Program(Problems.SQLITE_AUTO_COMMIT.name(), 50));

  private final Program program;
  private final Path folder;
  private final Set<String> checksums = new HashSet<>();

  private Main(Program program, Path folder) {
    this.program = program;
    this.folder = folder;
  }

  public static void main(String[] args) throws Exception {
    List<String> names = PROGRAMS.stream().map(Program::name).distinct().toList();
    if (!names.containsAll(List.of(args))) {
      System.err.println("the programs are " + String.join(", ", names));
      System.exit(2);
    }
    Figures.header("Program", "`stacks`", "Events", "Plain, s", "Recorded, s", "Ratio");
    for (Program program : PROGRAMS) {
      if (args.length == 0 || List.of(args).contains(program.name)) {
        try (Scratch scratch = Scratch.create()) {
          new Main(program, scratch.folder()).measure();
        }
      }
    }
  }

  private void measure() throws Exception {
    program.prepare(folder.resolve("prepared"));
    Path trace = folder.resolve("trace");
    List<Double> plain = new ArrayList<>();
    List<Double> recorded = new ArrayList<>();
    long events = 0;
    for (int run = 0; run < RUNS; run++) {
      plain.add(seconds(List.of()));
      recorded.add(
          seconds(
              List.of(
                  Commands.agent("native=true,stacks=" + program.stacks + ",output=" + trace))));
      events = count(trace);
      Scratch.delete(trace);
    }
    if (checksums.size() > 1) {
      throw new IllegalStateException("recording changes the result of " + program.name);
    }
    double before = Figures.median(plain);
    double after = Figures.median(recorded);
    Figures.row(program.name, "`" + program.stacks + "`", events, before, after, after / before);
  }

  private double seconds(List<String> agent) throws IOException, InterruptedException {
    Path data = folder.resolve("data");
    TimedRun.of(Commands.words("cp", "-r", folder.resolve("prepared"), data));
    TimedRun.of(Commands.words("sync", "--file-system", data));
    TimedRun run =
        TimedRun.of(program.command(Commands.words(Commands.allowNativeAccess(), agent), data));
    Scratch.delete(data);
    checksums.add(run.out().substring(run.out().indexOf(' ')));
    return run.seconds();
  }

  private static long count(Path trace) throws IOException {
    long events = 0;
    try (TraceReader reader = TraceReader.open(trace)) {
      while (reader.next() != null) {
        events++;
      }
      if (reader.dropped() > 0) {
        throw new IllegalStateException("the recording lost " + reader.dropped() + " events");
      }
    }
    return events;
  }
}
