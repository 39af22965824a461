package dev.iotrail.internal.benchmark.steer;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.steer.Guest.Play;
import dev.iotrail.internal.benchmark.steer.Guest.Reads;
import dev.iotrail.internal.suite.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Plays each workload of the suite under a memory limit, with and without the agent's hints. */
final class AgainstLinux {
  private static final List<String> POLICIES = List.of("race:recent=auto", "cap", "trail");
  private static final int[] PERCENTS = {10, 20, 40};
  private static final int UNSTEERED = 3;

  private final Guest guest;
  private final List<Double> blockRatios = new ArrayList<>();
  private final List<Double> requestRatios = new ArrayList<>();

  private AgainstLinux(Guest guest) {
    this.guest = guest;
  }

  /** With no names, it plays every workload. */
  static void print(List<String> names) throws IOException, InterruptedException {
    Map<String, Path> traces = Suite.record(Commands.ROOT.resolve("target/suite"));
    AgainstLinux comparison = new AgainstLinux(new Guest());
    Figures.header(
        "Workload",
        "Memory",
        "Linux",
        "MGLRU",
        "No read-ahead",
        "`race:recent=auto`",
        "`cap`",
        "`trail`",
        "Blocks",
        "Requests");
    for (Map.Entry<String, Path> trace : traces.entrySet()) {
      if (names.isEmpty() || names.contains(trace.getKey())) {
        comparison.printRows(trace.getKey(), trace.getValue());
      }
    }
    Figures.row(
        "Mean",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        mean(comparison.blockRatios),
        mean(comparison.requestRatios));
  }

  private void printRows(String name, Path trace) throws IOException, InterruptedException {
    Calls calls = Calls.read(trace);
    List<Reads> reads;
    try (Scratch scratch = Scratch.create()) {
      reads = guest.play(calls.firstSizes(), plays(trace, calls, scratch.folder()));
    }
    int columns = UNSTEERED + POLICIES.size();
    for (int i = 0; i < PERCENTS.length; i++) {
      printRow(name, PERCENTS[i], reads.subList(i * columns, (i + 1) * columns));
    }
  }

  private static List<Play> plays(Path trace, Calls calls, Path folder)
      throws IOException, InterruptedException {
    Path plain = folder.resolve("plain");
    calls.write(plain);
    List<Play> plays = new ArrayList<>();
    List<String> wanted = new ArrayList<>();
    for (int percent : PERCENTS) {
      int blocks = calls.dataBlocks() * percent / 100;
      long limit = (long) blocks * Script.BLOCK + Guest.SLACK_BYTES;
      plays.add(new Play(plain, limit, false, true));
      plays.add(new Play(plain, limit, true, true));
      plays.add(new Play(plain, limit, false, false));
      for (String policy : POLICIES) {
        Path script = folder.resolve("hinted" + plays.size());
        wanted.addAll(Commands.words(script, policy, blocks));
        plays.add(new Play(script, limit, false, true));
      }
    }
    String classPath =
        System.getProperty("java.class.path") + ":" + Commands.ROOT.resolve("agent/target/classes");
    String planner = AgainstLinux.class.getPackageName() + ".HintedScript";
    TimedRun.of(Commands.words(Commands.JAVA, "-cp", classPath, planner, trace, wanted));
    return plays;
  }

  /** The ratios are of the policy that read the fewest blocks, to the Linux that did. */
  private void printRow(String name, int percent, List<Reads> row) {
    Comparator<Reads> byBlocks =
        Comparator.comparingLong(Reads::blocks).thenComparingLong(Reads::requests);
    Reads linux = Collections.min(row.subList(0, 2), byBlocks);
    Reads steered = Collections.min(row.subList(UNSTEERED, row.size()), byBlocks);
    blockRatios.add((double) steered.blocks() / linux.blocks());
    requestRatios.add((double) steered.requests() / linux.requests());
    List<Object> cells = new ArrayList<>(List.of(name, percent + "%"));
    for (Reads reads : row) {
      cells.add(String.format(Locale.ROOT, "%,d / %,d", reads.blocks(), reads.requests()));
    }
    cells.add(blockRatios.get(blockRatios.size() - 1));
    cells.add(requestRatios.get(requestRatios.size() - 1));
    Figures.row(cells.toArray());
  }

  private static double mean(List<Double> ratios) {
    return ratios.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }
}
