package dev.iotrail.internal.benchmark.replay;

import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Times {@code iotrail replay} beside Caffeine's simulator, as whole processes.
 *
 * <p>Arguments: any of the {@link #PARTS}, by default all; {@code --once} rather than three runs of
 * each command; {@code --jdk25=DIR}.
 */
public final class Main {
  private static final List<String> PARTS =
      List.of("single", "sweep", "patterns", "sizes", "sample", "keys", "long");
  private static final String JDK_OPTION = "--jdk25=";
  private static final long REFERENCES = 20_000_000;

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
            "usage: benchmark replay [" + String.join("] [", PARTS) + "] [--once] [--jdk25=DIR]");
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
        sweep(caffeine);
      }
    }
    OwnRatios own = new OwnRatios(trace, repeats, scratch);
    for (String part : parts) {
      switch (part) {
        case "patterns" -> own.patterns();
        case "sizes" -> own.sizes();
        case "sample" -> own.sample();
        case "keys" -> own.keys(REFERENCES);
        case "long" -> longTrace();
        default -> {}
      }
    }
  }

  private void single(Caffeine caffeine) throws IOException, InterruptedException {
    for (String policy : List.of("lru", "arc", "lirs")) {
      List<Usage> ours = new ArrayList<>();
      List<Usage> theirs = new ArrayList<>();
      for (int run = 0; run < repeats; run++) {
        theirs.add(caffeine.run(trace, List.of(policy), Replay.ONE_SIZE.get(0)));
        ours.add(Replay.single(trace, policy).run(Map.of(), scratch));
      }
      compare("`" + policy + "`", Usage.typical(ours), Usage.typical(theirs));
    }
  }

  /** Our whole sweep follows each of its sizes, so that both meet the machine in the same state. */
  private void sweep(Caffeine caffeine) throws IOException, InterruptedException {
    List<Usage> ours = new ArrayList<>();
    Usage theirs = new Usage(0, 0, "");
    for (int size : Replay.SWEEP_SIZES) {
      theirs = theirs.then(caffeine.run(trace, Replay.SWEEP_POLICIES, size));
      ours.add(Replay.sweep(trace).run(Map.of(), scratch));
    }
    compare("`lru,arc,lirs,s3-fifo` at four sizes", Usage.typical(ours), theirs);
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
      Usage usual = Replay.single(trace, policy).run(smallHeap, scratch);
      Usage tenfold = Replay.single(longer, policy).run(smallHeap, scratch);
      Figures.row(
          "`" + policy + "`",
          usual.seconds(),
          tenfold.seconds(),
          tenfold.seconds() / usual.seconds(),
          usual.peakMib(),
          tenfold.peakMib());
    }
  }

  private static void compare(String work, Usage ours, Usage theirs) {
    // Equal LRU counts show that the two did the same work.
    OwnRatios.requireEqual(field(ours.out(), ",lru,", 4), field(theirs.out(), "linked.Lru,", 3));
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
