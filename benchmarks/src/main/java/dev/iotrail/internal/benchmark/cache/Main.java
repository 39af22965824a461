package dev.iotrail.internal.benchmark.cache;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.Scratch;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.cache.Applications.Sizes;
import dev.iotrail.internal.benchmark.cost.Trivial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The live cache beside the same program without the agent: {@code [PART]... [WORKLOAD]...
 * [seconds=N] [turns=N]}. The seconds are those of a run on a warm page cache.
 */
public final class Main {
  private static final List<String> PARTS =
      List.of(
          "hits",
          "bounds",
          "direct",
          "bytes",
          "scan",
          "misses",
          "read-ahead",
          "start",
          "warm",
          "small",
          "fuse",
          "slow");
  private static final List<String> WORKLOADS = Applications.ALL.stream().map(Sizes::name).toList();
  private static final int STARTS = 7;

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<String> words = List.of(args);
    for (String word : words) {
      if (!PARTS.contains(word)
          && !WORKLOADS.contains(word)
          && !word.matches("(seconds|turns)=[1-9]\\d{0,3}")) {
        System.err.printf(
            "'%s' is not a part (%s), a workload (%s), seconds=N or turns=N%n",
            word, String.join(", ", PARTS), String.join(", ", WORKLOADS));
        System.exit(2);
      }
    }
    List<String> names = chosen(WORKLOADS, words);
    List<Sizes> workloads =
        Applications.ALL.stream().filter(each -> names.contains(each.name())).toList();
    int seconds = number(words, "seconds=", 60);
    int turns = number(words, "turns=", 3);
    try (Scratch scratch = Scratch.create()) {
      SingleReads reads = new SingleReads(scratch.folder(), turns);
      Applications applications = new Applications(scratch.folder(), workloads, turns);
      for (String part : chosen(PARTS, words)) {
        switch (part) {
          case "hits" -> reads.hits();
          case "bounds" -> reads.bounds();
          case "direct" -> reads.directHits();
          case "bytes" -> reads.bytes();
          case "scan" -> reads.scan();
          case "misses" -> reads.misses();
          case "read-ahead" -> reads.readAhead();
          case "start" -> start(scratch.folder());
          case "warm" -> applications.warm(seconds, Applications.AMPLE);
          case "small" -> applications.warm(seconds, Applications.SMALL);
          case "fuse" -> applications.uncached();
          default -> applications.slow();
        }
      }
    }
  }

  private static void start(Path folder) throws Exception {
    List<String> agent = List.of(Commands.agent("mode=cache,cache=128m,include=" + folder));
    List<Double> plain = new ArrayList<>();
    List<Double> cached = new ArrayList<>();
    for (int turn = 0; turn < STARTS; turn++) {
      plain.add(TimedRun.of(Commands.java(List.of(), Trivial.class)).seconds());
      cached.add(TimedRun.of(Commands.java(agent, Trivial.class)).seconds());
    }
    Figures.header("Work", "Seconds, no agent", "With the cache");
    Figures.row("A program that does nothing", Figures.median(plain), Figures.median(cached));
  }

  /** Those that are named, or all if none is. */
  private static List<String> chosen(List<String> all, List<String> words) {
    List<String> named = all.stream().filter(words::contains).toList();
    return named.isEmpty() ? all : named;
  }

  private static int number(List<String> words, String key, int fallback) {
    return words.stream()
        .filter(word -> word.startsWith(key))
        .mapToInt(word -> Integer.parseInt(word.substring(key.length())))
        .findFirst()
        .orElse(fallback);
  }
}
