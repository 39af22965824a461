package dev.iotrail.internal.benchmark.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.suite.LirsTraces;
import dev.iotrail.internal.suite.PurePatterns;
import dev.iotrail.internal.suite.Suite;
import dev.iotrail.policies.PolicyProvider;
import dev.iotrail.policies.internal.catalog.PolicyCatalog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Records the suite, replays every policy on it, and writes docs/benchmarks/results.md with its
 * curves, and papers.md.
 *
 * <p>The one optional argument is the folder for the traces. Those already in it are kept.
 */
public final class Main {
  /** The first two are like CAP's combined runs, and the others like DEAR's. */
  private static final List<String> MIXES =
      List.of(
          "cscope+gcc",
          "cscope+gcc+gnuplot",
          "h2+javac+sort",
          "berkeley-db+jgit",
          "derby+leveldb+pdfbox");

  private static final List<String> POLICIES =
      PolicyCatalog.builtIn().providers().stream().map(PolicyProvider::name).toList();

  private static final Path DOCS = Commands.ROOT.resolve("docs/benchmarks");

  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length > 1 || (args.length == 1 && args[0].startsWith("-"))) {
      System.err.println("usage: benchmark results [FOLDER FOR THE TRACES]");
      System.exit(2);
    }
    Path folder = args.length == 0 ? Commands.ROOT.resolve("target/suite") : Path.of(args[0]);
    Map<String, Path> traces = Suite.record(folder);
    List<String> policies = Commands.words(POLICIES, TrailComparison.BLIND);
    List<Workload> suite =
        measure(Commands.words(List.copyOf(traces.keySet()), MIXES), traces, policies);
    List<Workload> programs = suite.stream().filter(workload -> !workload.mixed()).toList();

    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("ranking", Overview.ranking(suite, policies));
    TrailComparison trail = new TrailComparison(suite, POLICIES);
    parts.put("trail", trail.table());
    parts.put("gaps", trail.gaps(programs));
    parts.putAll(PapersPage.parts(suite));
    parts.put("gain-kept", KeepingUpWithLru.gainKept(suite));
    try (Scratch scratch = Scratch.create()) {
      List<String> compared = Commands.words(TrailComparison.BASELINES, TrailComparison.TRAIL);
      List<Workload> keyed =
          measure(LirsTraces.NAMES, LirsTraces.unpackAll(scratch.folder()), compared);
      parts.put("lirs-traces", TrailComparison.withoutContexts(keyed));
      Map<String, Path> pure = PurePatterns.writeAll(scratch.folder());
      parts.put("pure", trail.worstSizes(measure(List.copyOf(pure.keySet()), pure, POLICIES)));
      parts.put("keeping-up", KeepingUpWithLru.table(suite, keyed));
      parts.put("costs", Costs.table(suite, scratch.folder()));
    }
    parts.forEach((name, part) -> System.out.println("\n" + name + ":\n\n" + part));
    parts.put("workloads", Overview.workloads(suite));
    parts.put("curves", drawCurves(suite));
    parts.put("machine", machine());
    writePage("template.md", "results.md", parts);
    writePage("papers-template.md", "papers.md", parts);
  }

  private static List<Workload> measure(
      List<String> names, Map<String, Path> traces, List<String> policies)
      throws IOException, InterruptedException {
    List<Workload> workloads = new ArrayList<>();
    for (String name : names) {
      System.err.println("replaying " + name);
      Workload workload = new Workload(name, traces);
      workload.measure(policies);
      workloads.add(workload);
    }
    return workloads;
  }

  /** Returns the Markdown that shows them. */
  private static String drawCurves(List<Workload> suite) throws IOException {
    Files.createDirectories(DOCS.resolve("curves"));
    List<String> images = new ArrayList<>();
    for (Workload workload : suite) {
      String file = "curves/" + workload.name().replace('+', '_') + ".svg";
      Files.writeString(DOCS.resolve(file), Curves.draw(workload, POLICIES));
      images.add("![Hit ratio against cache size on " + workload.name() + "](" + file + ")");
    }
    return String.join("\n", images);
  }

  private static String machine() {
    return Table.format(
        "%d cores, %s %s, Java %d",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.arch"),
        System.getProperty("os.name"),
        Runtime.version().feature());
  }

  private static void writePage(String template, String name, Map<String, Object> parts)
      throws IOException {
    try (InputStream in = resource(template)) {
      String page = new String(in.readAllBytes(), UTF_8);
      for (Map.Entry<String, Object> part : parts.entrySet()) {
        page = page.replace("{{" + part.getKey() + "}}", part.getValue().toString());
      }
      Files.writeString(DOCS.resolve(name), page);
    }
  }

  private static InputStream resource(String name) {
    return Objects.requireNonNull(Main.class.getResourceAsStream(name), name);
  }
}
