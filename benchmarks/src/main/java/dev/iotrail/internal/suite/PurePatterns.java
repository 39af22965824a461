package dev.iotrail.internal.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Seeded traces of one pattern each, on which some simple policy is at or near its best. */
public final class PurePatterns {
  private static final int DRAWS = 50_000;

  private PurePatterns() {}

  /** Writes each as a text file of keys, and returns them by name. */
  public static Map<String, Path> writeAll(Path folder) throws IOException {
    Map<String, Path> traces = new LinkedHashMap<>();
    for (Map.Entry<String, IntStream> pattern : all().entrySet()) {
      List<String> keys = pattern.getValue().mapToObj(Integer::toString).toList();
      traces.put(pattern.getKey(), Files.write(folder.resolve(pattern.getKey()), keys));
    }
    return traces;
  }

  private static Map<String, IntStream> all() {
    Random random = new Random(1);
    Map<String, IntStream> all = new LinkedHashMap<>();
    all.put("loop", passes(10, pass -> run(0, 4_000)));
    all.put("scattered-loop", passes(12, pass -> run(0, 3_000)).map(PurePatterns::scatter));
    all.put("shuffled-loop", passes(12, pass -> shuffled(3_000, random)));
    all.put("slowly-sliding-loop", passes(30, pass -> run(20 * pass, 20 * pass + 2_000)));
    all.put("sliding-loop", passes(30, pass -> run(100 * pass, 100 * pass + 2_000)));
    all.put("quickly-sliding-loop", passes(30, pass -> run(500 * pass, 500 * pass + 2_000)));
    all.put("loop-losing-its-end", passes(20, pass -> run(0, 4_000 - 200 * pass)));
    all.put("loop-losing-its-start", passes(20, pass -> run(200 * pass, 4_000)));
    all.put("loop-losing-both-ends", passes(20, pass -> run(100 * pass, 4_000 - 100 * pass)));
    all.put("growing-loop", passes(20, pass -> run(0, 200 * (pass + 1))));
    all.put("loop-after-loop", passes(40, pass -> run(0, 1_000).map(i -> pass / 8 * 1_000 + i)));
    all.put("back-and-forth", passes(12, pass -> sweep(pass, 4_000)));
    all.put("scattered-back-and-forth", passes(16, p -> sweep(p, 3_000)).map(i -> scatter(i)));
    all.put("drifting-set", draws(i -> i / 10 + random.nextInt(1_000)));
    all.put("slowly-drifting-set", draws(i -> i / 40 + random.nextInt(500)));
    all.put("quickly-drifting-set", draws(i -> i / 5 + random.nextInt(500)));
    all.put("drifting-bell", draws(i -> 10_000 + i / 10 + (int) (200 * random.nextGaussian())));
    all.put("set-after-set", draws(i -> scatter(i / 5_000 * 500 + random.nextInt(500))));
    all.put("random-walk", draws(i -> random.nextInt(41) - 20).map(new RunningSum()));
    all.put("skewed", draws(i -> scatter((int) Math.pow(10_000, random.nextDouble()))));
    all.put("uniform", draws(i -> random.nextInt(3_000)));
    all.put("hot-set-and-scans", draws(i -> i % 1_000 < 250 ? DRAWS + i : random.nextInt(800)));
    return all;
  }

  private static IntStream passes(int count, IntFunction<IntStream> pass) {
    return IntStream.range(0, count).flatMap(pass);
  }

  private static IntStream draws(IntUnaryOperator draw) {
    return IntStream.range(0, DRAWS).map(draw);
  }

  private static IntStream run(int from, int to) {
    return IntStream.range(from, to);
  }

  private static IntStream sweep(int pass, int blocks) {
    return run(0, blocks).map(i -> pass % 2 == 0 ? i : blocks - 1 - i);
  }

  private static IntStream shuffled(int blocks, Random random) {
    List<Integer> keys = new ArrayList<>(run(0, blocks).boxed().toList());
    Collections.shuffle(keys, random);
    return keys.stream().mapToInt(key -> key);
  }

  /** So that neighbouring keys are not neighbouring blocks. */
  private static int scatter(int key) {
    return key * 7_919 % 1_000_003 * 131;
  }

  private static final class RunningSum implements IntUnaryOperator {
    private int sum = 1_000_000;

    @Override
    public int applyAsInt(int step) {
      sum += step;
      return sum;
    }
  }
}
