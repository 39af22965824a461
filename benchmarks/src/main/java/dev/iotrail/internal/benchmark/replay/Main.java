package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Times {@code iotrail replay} beside Caffeine's simulator, as whole processes.
 *
 * <p>Arguments: any of the parts {@code single}, {@code sweep} and {@code long}, by default all;
 * {@code --once} rather than three runs of each single policy; {@code --jdk25=DIR}.
 */
public final class Main {
  private static final List<String> PARTS = List.of("single", "sweep", "long");
  private static final String JDK_OPTION = "--jdk25=";
  private static final long REFERENCES = 20_000_000;
  private static final List<Integer> ONE_SIZE = List.of(200_000);
  private static final List<Integer> SWEEP_SIZES = List.of(50_000, 100_000, 200_000, 400_000);

  private final Path scratch;
  private final Path trace;
  private final int repeats;

  private Main(Path scratch, int repeats) throws IOException {
    this.repeats = repeats;
    this.scratch = scratch;
    this.trace = KeyTrace.write(scratch.resolve("keys.txt"), REFERENCES);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> parts = new ArrayList<>();
    String jdk = null;
    int repeats = 3;
    for (String arg : args) {
      if (arg.startsWith(JDK_OPTION)) {
        jdk = arg.substring(JDK_OPTION.length());
      } else if (arg.equals("--once")) {
        repeats = 1;
      } else if (PARTS.contains(arg)) {
        parts.add(arg);
      } else {
        System.err.println(
            "usage: benchmark replay [single] [sweep] [long] [--once] [--jdk25=DIR]");
        System.exit(2);
      }
    }
    try (Scratch scratch = Scratch.create()) {
      new Main(scratch.folder(), repeats).run(parts.isEmpty() ? PARTS : parts, jdk);
    }
  }

  private void run(List<String> parts, @Nullable String jdk)
      throws IOException, InterruptedException {
    if (parts.contains("single") || parts.contains("sweep")) {
      Caffeine caffeine = Caffeine.resolve(jdk, scratch);
      Figures.header(
          "Work", "iotrail, s", "Caffeine, s", "Times as fast", "iotrail, MiB", "Caffeine, MiB");
      if (parts.contains("single")) {
        single(caffeine);
      }
      if (parts.contains("sweep")) {
        List<String> policies = List.of("lru", "arc", "lirs", "s3-fifo");
        Usage theirs = caffeine.run(trace, policies, SWEEP_SIZES);
        compare("`lru,arc,lirs,s3-fifo` at four sizes", ours(policies, SWEEP_SIZES, 1), theirs);
      }
    }
    if (parts.contains("long")) {
      longTrace();
    }
  }

  private void single(Caffeine caffeine) throws IOException, InterruptedException {
    for (String policy : List.of("lru", "arc", "lirs")) {
      List<Usage> runs = new ArrayList<>();
      for (int run = 0; run < repeats; run++) {
        runs.add(caffeine.run(trace, List.of(policy), ONE_SIZE));
      }
      Usage theirs = Usage.typical(runs);
      compare("`" + policy + "`", ours(List.of(policy), ONE_SIZE, repeats), theirs);
      for (String other : policy.equals("lirs") ? List.of("race", "cap") : List.<String>of()) {
        compare(
            "`" + other + "`, beside its `lirs`", ours(List.of(other), ONE_SIZE, repeats), theirs);
      }
    }
  }

  private void longTrace() throws IOException, InterruptedException {
    Path longer = KeyTrace.write(scratch.resolve("long.txt"), 10 * REFERENCES);
    Map<String, String> smallHeap = Map.of("IOTRAIL_JAVA_OPTS", "-Xmx1g");
    Figures.header(
        "In a 1 GiB heap",
        "20 million, s",
        "200 million, s",
        "Ratio",
        "20 million, MiB",
        "200 million, MiB");
    for (String policy : List.of("lru", "opt")) {
      Usage usual = Usage.of(command(trace, List.of(policy), ONE_SIZE), smallHeap, scratch);
      Usage tenfold = Usage.of(command(longer, List.of(policy), ONE_SIZE), smallHeap, scratch);
      Figures.row(
          "`" + policy + "`",
          usual.seconds(),
          tenfold.seconds(),
          tenfold.seconds() / usual.seconds(),
          usual.peakMib(),
          tenfold.peakMib());
    }
  }

  private Usage ours(List<String> policies, List<Integer> sizes, int count)
      throws IOException, InterruptedException {
    List<Usage> runs = new ArrayList<>();
    for (int run = 0; run < count; run++) {
      runs.add(Usage.of(command(trace, policies, sizes), Map.of(), scratch));
    }
    return Usage.typical(runs);
  }

  private static List<String> command(Path trace, List<String> policies, List<Integer> sizes) {
    return Commands.iotrail(
        "replay",
        trace,
        "--policy=" + String.join(",", policies),
        "--size=" + sizes.stream().map(String::valueOf).collect(Collectors.joining(",")),
        "--keep-repeats",
        "--format=csv");
  }

  private static void compare(String work, Usage ours, Usage theirs) {
    // Equal LRU counts show that the two did the same work.
    List<String> ourHits = field(ours.out(), ",lru,", 4);
    List<String> theirHits = field(theirs.out(), "linked.Lru,", 3);
    if (!ourHits.equals(theirHits)) {
      throw new IllegalStateException("LRU's hits differ: " + ourHits + " and " + theirHits);
    }
    Figures.row(
        work,
        ours.seconds(),
        theirs.seconds(),
        theirs.seconds() / ours.seconds(),
        ours.peakMib(),
        theirs.peakMib());
  }

  private static List<String> field(String csv, String rowMark, int column) {
    return csv.lines()
        .filter(line -> line.contains(rowMark))
        .map(line -> line.substring(line.indexOf(rowMark)).split(",", -1)[column])
        .toList();
  }
}
