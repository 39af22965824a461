package dev.iotrail.internal.benchmark.replay;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/** The benchmark's trace: 70% log-uniform over 2 million keys, 30% a loop over 300,000 others. */
public final class KeyTrace {
  private static final int SKEWED_KEYS = 2_000_000;
  private static final int LOOP_KEYS = 300_000;
  private static final double SKEWED_SHARE = 0.7;

  private KeyTrace() {}

  public static Path write(Path file, long references) throws IOException {
    return write(file, references, Long::toString);
  }

  /** The same references, with each key spelled in another way. */
  static Path write(Path file, long references, LongFunction<String> spelling) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double span = Math.log(SKEWED_KEYS + 1);
    long inLoop = 0;
    StringBuilder lines = new StringBuilder();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long i = 0; i < references; i++) {
        long key =
            random.nextDouble() < SKEWED_SHARE
                ? (long) Math.exp(span * random.nextDouble())
                : SKEWED_KEYS + 1 + inLoop++ % LOOP_KEYS;
        lines.append(spelling.apply(key)).append('\n');
        if (lines.length() > 1 << 16) {
          out.append(lines);
          lines.setLength(0);
        }
      }
      out.append(lines);
    }
    return file;
  }
}
