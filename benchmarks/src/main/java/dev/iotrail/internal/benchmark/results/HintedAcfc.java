package dev.iotrail.internal.benchmark.results;

import static dev.iotrail.internal.benchmark.results.Table.format;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** DEAR's claim that it does without hints about as well as ACFC does with them. */
final class HintedAcfc {
  /** A hint for all that a program reads. In a mix, the program's number replaces the star. */
  private static final String ALL_MRU = "mru process *";

  private record Hints(String reason, List<String> lines) {}

  /** Model-written from what each program does, and not changed after any result was seen. */
  private static final Map<String, Hints> HINTS =
      Map.ofEntries(
          hints("h2", "Hot rows among scans, in one file", "lfu file *.mv.db"),
          hints(
              "lucene",
              "Popular terms; scratch files are read once",
              "sequential file *.tmp",
              "lfu file _*"),
          hints(
              "javac",
              "The same classes for each build of a few sources",
              "sequential file *.java",
              "lfu file *.class"),
          hints(
              "sort",
              "The input is read once, and each run once after it is written",
              "sequential file input.txt",
              "mru file run-*"),
          hints(
              "jgit",
              "A hot index; walks and checkouts go over the pack again",
              "lfu file *.idx",
              "mru file *.pack"),
          hints(
              "derby",
              "Hot pages; the log is only written",
              "sequential file library/log",
              "lfu file library/seg0"),
          hints(
              "leveldb",
              "The latest tables are read most; the log is only written",
              "sequential file *.log",
              "lru file *.sst"),
          hints("pdfbox", "Popular documents among searches of them all", "lfu file *.pdf"),
          hints("cscope", "Every query scans the index or the sources", ALL_MRU),
          hints("gcc", "The same headers for each source", "lfu file *.h", "sequential file *.c"),
          hints("gnuplot", "Every plot scans its data files", ALL_MRU));

  private static final List<String> OTHERS = List.of("lru", "dear", "opt");

  private final Table table =
      new Table("Workload", "Hints", "Why", "`acfc`", OTHERS.stream().map(Table::code).toList());
  private final List<Workload> hinted = new ArrayList<>();
  private final List<Double> means = new ArrayList<>();

  /** Leaves out a workload if one of its programs has no hints. */
  HintedAcfc(List<Workload> suite) throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      for (Workload workload : suite) {
        if (HINTS.keySet().containsAll(workload.programs())) {
          add(workload, Files.write(scratch.folder().resolve("hints"), linesFor(workload)));
        }
      }
    }
    table.row("Mean", "", "", format("%.1f", meanWithHints()), meansOfOthers(hinted));
  }

  Table table() {
    return table;
  }

  String summary() {
    int worse = 0;
    for (int i = 0; i < hinted.size(); i++) {
      worse += means.get(i) < hinted.get(i).mean("lru") - Claims.TIE ? 1 : 0;
    }
    return format(
        "Against `lru`, the hints gain %+.1f points on average and `dear` %+.1f. On %d of the %d"
            + " workloads the hints lose more than half a point.",
        meanWithHints() - Workload.mean(hinted, "lru"),
        Workload.mean(hinted, "dear") - Workload.mean(hinted, "lru"),
        worse,
        hinted.size());
  }

  private void add(Workload workload, Path file) throws InterruptedException {
    String acfc = "acfc:hints=" + file;
    workload.measure(Commands.words(acfc, OTHERS));
    hinted.add(workload);
    means.add(workload.mean(acfc));
    List<String> description = List.of("Those of its programs", "");
    if (!workload.mixed()) {
      Hints hints = hintsOf(workload.name());
      String lines = hints.lines.stream().map(Table::code).collect(Collectors.joining(", "));
      description = List.of(lines, hints.reason);
    }
    table.row(
        workload.name(),
        description,
        format("%.1f", workload.mean(acfc)),
        meansOfOthers(List.of(workload)));
  }

  private double meanWithHints() {
    return means.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  private static List<String> meansOfOthers(List<Workload> workloads) {
    return OTHERS.stream().map(policy -> format("%.1f", Workload.mean(workloads, policy))).toList();
  }

  /**
   * Hints about a process come first, so that another program's patterns cannot catch its files.
   */
  private static List<String> linesFor(Workload workload) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < workload.programs().size(); i++) {
      for (String line : hintsOf(workload.programs().get(i)).lines) {
        if (line.equals(ALL_MRU) && workload.mixed()) {
          lines.add(0, line.replace("*", Integer.toString(i)));
        } else {
          lines.add(line);
        }
      }
    }
    return lines;
  }

  private static Hints hintsOf(String program) {
    return Objects.requireNonNull(HINTS.get(program), program);
  }

  private static Map.Entry<String, Hints> hints(String program, String reason, String... lines) {
    return Map.entry(program, new Hints(reason, List.of(lines)));
  }
}
