package dev.iotrail.internal.benchmark.cache;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.TimedRun;
import dev.iotrail.internal.benchmark.cache.Reader.Call;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Times {@link Reader} in fresh JVMs, without the agent and with it. */
final class SingleReads {
  private static final int TINY_MIB = 8;
  private static final int SMALL_MIB = 64;
  private static final int LARGE_MIB = 2048;
  private static final int FIRST_READS = 800_000;
  private static final String PLAIN = "";
  private static final String ROOMY = "cache=128m";
  private static final List<String> POLICIES = List.of("race:recent=auto", "cap", "trail");

  // The lines that the reader prints.
  private static final int FIRST = 0;
  private static final int ONE_THREAD = 1;
  private static final int TWO_THREADS = 2;

  private final Path folder;
  private final int turns;
  private boolean headed;

  SingleReads(Path folder, int turns) {
    this.folder = folder;
    this.turns = turns;
  }

  void hits() throws Exception {
    List<String> options = new ArrayList<>(List.of(PLAIN));
    POLICIES.forEach(policy -> options.add(ROOMY + ",policy=" + policy));
    for (Call call : List.of(Call.HEAP_BUFFER, Call.DIRECT_BUFFER, Call.RANDOM_ACCESS_FILE)) {
      double[][] times =
          inTurns(options, file(SMALL_MIB), "random", call, FIRST_READS, 30_000, 1, 2);
      for (int i = 1; i < times.length; i++) {
        String work = "Hits in 64 MiB, " + call + ", " + POLICIES.get(i - 1);
        row(work, "no agent", times[0][ONE_THREAD], times[i][ONE_THREAD]);
        row("The first 800,000", "no agent", times[0][FIRST], times[i][FIRST]);
        row("Two threads", "one thread", times[i][ONE_THREAD], times[i][TWO_THREADS]);
      }
    }
  }

  /** Hits in the processor's own cache and in a tight one, and the copy alone. */
  void bounds() throws Exception {
    compare(
        "Hits in 8 MiB", ROOMY, file(TINY_MIB), "random", Call.HEAP_BUFFER, FIRST_READS, 30_000);
    double[][] tight =
        inTurns(
            List.of(PLAIN, "cache=64m", "cache=60m"),
            file(SMALL_MIB),
            "random",
            Call.HEAP_BUFFER,
            FIRST_READS,
            30_000,
            1,
            2);
    row("The first 800,000 in 64 MiB, cache=64m", "no agent", tight[0][FIRST], tight[1][FIRST]);
    row("One read in 16 misses, cache=60m", "no agent", tight[0][ONE_THREAD], tight[2][ONE_THREAD]);
    row("Two threads", "one thread", tight[2][ONE_THREAD], tight[2][TWO_THREADS]);
    List<String> plain = List.of(PLAIN);
    row(
        "Only a copy from 64 MiB of memory",
        "a read, no agent",
        inTurns(plain, file(SMALL_MIB), "random", Call.HEAP_BUFFER, 100_000, 30_000, 1)[0][
            ONE_THREAD],
        inTurns(plain, file(SMALL_MIB), "random", Call.COPY, 100_000, 30_000, 1)[0][ONE_THREAD]);
  }

  void directHits() throws Exception {
    Path file = file(SMALL_MIB);
    row(
        "Hits in 64 MiB, O_DIRECT",
        "no agent",
        inTurns(List.of(PLAIN), file, "random", Call.O_DIRECT, 1000, 250, 1)[0][ONE_THREAD],
        inTurns(List.of(ROOMY), file, "random", Call.O_DIRECT, 400_000, 30_000, 1)[0][ONE_THREAD]);
  }

  void bytes() throws Exception {
    compare(
        "One-byte reads in sequence",
        ROOMY,
        file(SMALL_MIB),
        "scan",
        Call.ONE_BYTE,
        500_000,
        50_000);
  }

  void scan() throws Exception {
    List<String> options = List.of(PLAIN, "cache=64m", "cache=64m,policy=cap");
    double[][] times =
        inTurns(options, file(LARGE_MIB), "scan", Call.HEAP_BUFFER, 250_000, 15_000, 1);
    for (int i = 1; i < times.length; i++) {
      String work = "A scan that never hits, " + POLICIES.get(i - 1);
      row(work, "no agent", times[0][ONE_THREAD], times[i][ONE_THREAD]);
      row("Its first 250,000 reads", "no agent", times[0][FIRST], times[i][FIRST]);
    }
  }

  void misses() throws Exception {
    compare(
        "Random reads that miss",
        "cache=8m",
        file(LARGE_MIB),
        "random",
        Call.HEAP_BUFFER,
        300_000,
        10_000);
    // A file of its own, since the writes leave it with dirty pages and a young change time.
    compare("Random writes", ROOMY, file(SMALL_MIB + 1), "random", Call.WRITE, 300_000, 10_000);
  }

  void readAhead() throws Exception {
    for (String order : List.of("scan", "random")) {
      List<String> options =
          List.of("cache=4m", "cache=4m,read-ahead=iprp", "cache=4m,read-ahead=context");
      double[][] times = inTurns(options, file(LARGE_MIB), order, Call.O_DIRECT, 2000, 250, 1);
      for (int i = 1; i < times.length; i++) {
        row(
            "O_DIRECT " + order + ", " + options.get(i),
            "no read-ahead",
            times[0][ONE_THREAD],
            times[i][ONE_THREAD]);
      }
    }
  }

  private void compare(String title, String options, Object... work) throws Exception {
    double[][] times = inTurns(List.of(PLAIN, options), List.of(work), 1);
    row(title, "no agent", times[0][ONE_THREAD], times[1][ONE_THREAD]);
  }

  /**
   * For each of the options, the median of each line that the reader prints. They take turns, since
   * the speed of the disk and of the machine drifts.
   */
  private double[][] inTurns(List<String> options, Object... work) throws Exception {
    double[][][] runs = new double[options.size()][turns][];
    for (int turn = 0; turn < turns; turn++) {
      for (int i = 0; i < options.size(); i++) {
        runs[i][turn] = time(options.get(i), List.of(work));
      }
    }
    return Arrays.stream(runs).map(SingleReads::medians).toArray(double[][]::new);
  }

  private static double[] medians(double[][] runs) {
    return IntStream.range(0, runs[0].length)
        .mapToDouble(line -> Figures.median(Arrays.stream(runs).map(run -> run[line]).toList()))
        .toArray();
  }

  private void row(String work, String baseline, double before, double after) {
    if (!headed) {
      Figures.header("Work", "Against", "Its ns a call", "Our ns a call", "Times as fast");
      headed = true;
    }
    Figures.row(work, baseline, Math.round(before), Math.round(after), before / after);
  }

  private double[] time(String options, List<Object> work) throws Exception {
    List<String> flags =
        options.isEmpty()
            ? List.of()
            : List.of(Commands.agent("mode=cache,include=" + folder + "," + options));
    String out = TimedRun.of(Commands.java(flags, Reader.class, work)).out();
    return out.lines().mapToDouble(Double::parseDouble).toArray();
  }

  private Path file(int mebibytes) throws IOException {
    Path file = folder.resolve(mebibytes + ".bin");
    if (!Files.exists(file)) {
      byte[] noise = new byte[1 << 20];
      new Random(1).nextBytes(noise);
      try (FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
        for (int i = 0; i < mebibytes; i++) {
          out.write(ByteBuffer.wrap(noise));
        }
        out.force(true);
      }
    }
    return file;
  }
}
