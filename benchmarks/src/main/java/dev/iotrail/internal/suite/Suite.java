package dev.iotrail.internal.suite;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.workload.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Records the real programs that policies are compared on. */
public final class Suite {
  public static final List<String> NATIVE = List.of("cscope", "gcc", "gnuplot");

  /** No policy is tuned on these, so they show how it does on a program that it has not seen. */
  public static final List<String> HELD_OUT =
      List.of("htsjdk", "rrd4j", "jena", "rocksdb", "sqlite");

  /** The programs of the first release, on which later ones can be compared with it. */
  public static final List<String> FIRST_RELEASE =
      List.of(
          "h2 h2-shift lucene javac sort berkeley-db jgit derby leveldb pdfbox cscope gcc gnuplot"
              .split(" "));

  private static final int SCALE = 10;

  private Suite() {}

  /** Returns each program's trace by name. A trace that is already in the folder is kept. */
  public static Map<String, Path> record(Path folder) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Map<String, Path> traces = new LinkedHashMap<>();
    for (String name : Commands.words(Workloads.NAMES, NATIVE)) {
      Path trace = folder.resolve(name).toAbsolutePath();
      if (!Files.exists(trace)) {
        record(name, trace);
      }
      traces.put(name, trace);
    }
    return traces;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    record(Path.of(args[0]));
  }

  private static void record(String name, Path trace) throws IOException, InterruptedException {
    System.err.println("recording " + name);
    Path partial = trace.resolveSibling(name + ".partial");
    if (Files.exists(partial)) {
      Scratch.delete(partial);
    }
    if (NATIVE.contains(name)) {
      TimedRun.of(Commands.words(Commands.ROOT.resolve("scripts/record-native"), name, partial));
    } else {
      recordJvm(name, partial);
    }
    Files.move(partial, trace);
  }

  private static void recordJvm(String name, Path trace) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Path data = scratch.folder();
      TimedRun.of(Commands.workload(List.of(), name, data, SCALE, "prepare"));
      List<String> run = Commands.workload(List.of(), name, data, SCALE, "run");
      List<String> jni = Workloads.JNI.contains(name) ? List.of("--jni") : List.of();
      TimedRun.of(Commands.iotrail("record", jni, "--output", trace, "--include", data, "--", run));
    }
  }
}
