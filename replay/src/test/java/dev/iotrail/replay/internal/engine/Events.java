package dev.iotrail.replay.internal.engine;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.TraceFacts;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;

/** Traces held in memory. */
class Events implements EventSource {
  static final int BLOCK = 100;

  private final Iterator<IoEvent> events;

  Events(List<IoEvent> events) {
    this.events = events.iterator();
  }

  static IoEvent event(
      long time, long duration, TraceOp op, int file, long offset, long length, int site) {
    return new IoEvent(
        time,
        duration,
        op,
        new TraceThread(700 + site % 2, 1, "main"),
        new TraceFile(file, "/f" + file),
        offset,
        length,
        new Context(site, site, List.of()));
  }

  /** Runs, repeats and jumps over files with and without sizes, some of them cut and deleted. */
  static List<IoEvent> random(long seed, int count) {
    Random random = new Random(seed);
    long[] offsets = new long[4];
    // One file lies far out, where positions need more than one word.
    long[] bases = {0, 0, 0, 1L << 45};
    List<IoEvent> events = new ArrayList<>();
    long time = 5_000;
    int file = random.nextInt(offsets.length);
    for (int i = 0; i < count; i++) {
      file = random.nextInt(5) == 0 ? random.nextInt(offsets.length) : file;
      time += random.nextInt(50) == 0 ? 3_000_000_000L : random.nextInt(400_000);
      int dice = random.nextInt(100);
      TraceOp op =
          dice < 78
              ? TraceOp.READ
              : dice < 88 ? TraceOp.WRITE : TraceOp.values()[random.nextInt(9)];
      boolean moves = op == TraceOp.READ || op == TraceOp.WRITE;
      if (file == 1 && (op == TraceOp.OPEN || op == TraceOp.TRUNCATE)) {
        continue;
      }
      if (random.nextInt(8) == 0) {
        offsets[file] = random.nextInt(3) == 0 ? 0 : random.nextInt(60 * BLOCK);
      }
      long length =
          moves
              ? random.nextInt(random.nextBoolean() ? BLOCK / 2 : 3 * BLOCK)
              : bases[file] + 1 + random.nextInt(90 * BLOCK);
      long offset = moves ? bases[file] + offsets[file] : 0;
      long duration = random.nextInt(100_000);
      events.add(event(time, duration, op, file, offset, length, random.nextInt(5)));
      time += duration;
      offsets[file] += moves ? length : 0;
    }
    return events;
  }

  static KeySource keys(long[] all) {
    class Keys extends Events implements KeySource {
      private int next;

      Keys() {
        super(List.of());
      }

      @Override
      public int nextKeys(long[] keys) {
        int count = Math.min(Math.min(keys.length, 1000), all.length - next);
        System.arraycopy(all, next, keys, 0, count);
        next += count;
        return count;
      }
    }
    return new Keys();
  }

  @Override
  public IoEvent next() {
    return events.hasNext() ? events.next() : null;
  }

  @Override
  public boolean keyed() {
    return this instanceof KeySource;
  }

  @Override
  public TraceFacts facts() {
    return new TraceFacts(1, true, 0, 0, 0, true, true, List.of());
  }

  @Override
  public void close() {}
}
