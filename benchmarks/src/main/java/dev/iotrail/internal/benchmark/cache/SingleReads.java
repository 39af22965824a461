package dev.iotrail.internal.benchmark.cache;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.iotrail.internal.benchmark.Commands;
import dev.iotrail.internal.benchmark.Figures;
import dev.iotrail.internal.benchmark.TimedRun;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Times {@link Reader} in one JVM without the agent and in one with it, for each row. */
final class SingleReads {
  private static final int TINY_MIB = 8;
  private static final int SMALL_MIB = 64;
  private static final int LARGE_MIB = 2048;
  private static final int TURNS = 3;
  private static final List<String> POLICIES = List.of("race", "cap");

  private final Path folder;
  private boolean headed;

  SingleReads(Path folder) {
    this.folder = folder;
  }

  void hits() throws Exception {
    // The smaller file fits in a processor's cache, and the other must come from main memory.
    for (int mebibytes : List.of(TINY_MIB, SMALL_MIB)) {
      Path file = file(mebibytes);
      double plain = time("", List.of(file, "random", "buffered", true, 40_000, 1))[0];
      for (String policy : POLICIES) {
        List<Object> work = List.of(file, "random", "buffered", true, 100_000, 1, 2);
        double[] cached = time("cache=128m,policy=" + policy, work);
        row("Random 4 KiB hits in " + mebibytes + " MiB, " + policy, "no agent", plain, cached[0]);
        row("The same from two threads", "one thread", cached[0], cached[1]);
      }
    }
  }

  void directHits() throws Exception {
    Path file = file(SMALL_MIB);
    double plain = time("", List.of(file, "random", "direct", false, 1000, 1))[0];
    for (String policy : POLICIES) {
      List<Object> work = List.of(file, "random", "direct", true, 50_000, 1);
      double cached = time("cache=128m,policy=" + policy, work)[0];
      row("Random 4 KiB hits, O_DIRECT, " + policy, "no agent", plain, cached);
    }
  }

  void bytes() throws Exception {
    Path file = file(SMALL_MIB);
    double plain = time("", List.of(file, "bytes", "buffered", false, 50_000, 1))[0];
    double cached = time("cache=128m", List.of(file, "bytes", "buffered", false, 1_000_000, 1))[0];
    row("One-byte reads in sequence, race", "no agent", plain, cached);
  }

  void scan() throws Exception {
    List<Object> work = List.of(file(LARGE_MIB), "scan", "buffered", false, 29_000, 1);
    for (String policy : POLICIES) {
      compare(
          "A scan that never hits, " + policy, work, "no agent", "", "cache=64m,policy=" + policy);
    }
  }

  void readAhead() throws Exception {
    for (String order : List.of("scan", "random")) {
      List<Object> work = List.of(file(LARGE_MIB), order, "direct", false, 1000, 1);
      for (String algorithm : List.of("iprp", "context")) {
        String options = "cache=4m,read-ahead=" + algorithm;
        compare(
            "O_DIRECT " + order + " with " + algorithm, work, "no read-ahead", "cache=4m", options);
      }
    }
  }

  /** Takes turns, since the disk's speed and the page cache's contents drift. */
  private void compare(
      String title, List<Object> work, String baseline, String before, String after)
      throws Exception {
    List<Double> befores = new ArrayList<>();
    List<Double> afters = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      befores.add(time(before, work)[0]);
      afters.add(time(after, work)[0]);
    }
    row(title, baseline, Figures.median(befores), Figures.median(afters));
  }

  private void row(String work, String baseline, double before, double after) {
    if (!headed) {
      Figures.header("Work", "Against", "Its ns a read", "Our ns a read", "Times as fast");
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
