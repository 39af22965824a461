package dev.iotrail.internal.benchmark.report;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.queue.QueueWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Writes the benchmark's traces. In each 100,000 reads, 70,000 are skewed look-ups in 2 GiB, 25,000
 * continue a loop over 400 MiB, and 5,000 continue a scan that never returns.
 */
public final class Traces {
  static final int EVENTS = 10_000_000;

  private static final int BLOCK = 4096;
  private static final int HOT = 1 << 19;
  private static final int LOOP = 100_000;
  private static final int BLOCKS = HOT + LOOP + EVENTS / 20;
  private static final int DEPTH = 30;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int shrink;
  private int looped;
  private int scanned;

  /** Divides the sizes by a power of two. */
  private Traces(int shrink) {
    this.shrink = shrink;
  }

  /** Takes the path, and the shape that {@link Main} gives. */
  public static void main(String[] args) throws IOException {
    if (args.length == 2) {
      new Traces(Integer.parseInt(args[1])).writeKeys(Path.of(args[0]));
    } else {
      new Traces(1)
          .record(
              Path.of(args[0]),
              Integer.parseInt(args[1]),
              Integer.parseInt(args[2]),
              Integer.parseInt(args[3]));
    }
  }

  private void writeKeys(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < 2 * EVENTS; i++) {
        out.write(block(i) + "\n");
      }
    }
  }

  private void record(Path folder, int contexts, int files, int blocksInRead) throws IOException {
    try (TraceSink sink = QueueWriter.create(folder, 1, 0)) {
      sink.defineThread(0, 1, "main");
      for (int file = 0; file < files; file++) {
        sink.defineFile(file, 1, file, 0, 0, "/data/tables/" + file % 100 + "/part-" + file);
      }
      for (int context = 0; context < contexts; context++) {
        sink.defineContext(context, random.nextLong(), stack(context));
      }
      int perFile = BLOCKS / files + 1;
      long size = (long) blocksInRead * BLOCK;
      for (int i = 0; i < EVENTS; i++) {
        int block = block(i);
        int context = block >= HOT + LOOP ? 0 : block >= HOT ? 1 : random.nextInt(2, contexts);
        long nanos = 2000L + random.nextInt(2000);
        sink.event(
            TraceOp.READ,
            10_000L * i,
            nanos,
            0,
            block / perFile,
            context,
            block % perFile * size,
            size);
      }
      sink.finish();
    }
  }

  private int block(int event) {
    int phase = event % 100_000;
    if (phase < 70_000) {
      int hot = HOT / shrink;
      return (((int) (Math.pow(random.nextDouble(), 4) * hot)) * 40_503) & (hot - 1);
    }
    return phase < 95_000 ? HOT + looped++ % (LOOP / shrink) : HOT + LOOP + scanned++ / shrink;
  }

  /** The context's number, in base 4, chooses the lines of the middle frames. */
  private static List<Frame> stack(int context) {
    List<Frame> frames = new ArrayList<>();
    for (int depth = 0; depth < DEPTH; depth++) {
      int line = 10 + (depth >= 10 && depth < 20 ? (context >> (2 * (depth - 10))) & 3 : 0);
      frames.add(
          new Frame("com.example.store.Layer" + depth, "read", "Layer" + depth + ".java", line));
    }
    return frames;
  }
}
