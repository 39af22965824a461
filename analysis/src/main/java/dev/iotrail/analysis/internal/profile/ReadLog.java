package dev.iotrail.analysis.internal.profile;

import dev.iotrail.replay.internal.stream.StreamLimits;
import dev.iotrail.replay.internal.stream.WordLog;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.io.Closeable;
import java.io.IOException;

/**
 * What a block stream leaves out of each read that has references: its duration, whether it reached
 * the device, and whether the live cache could answer it. Like the stream, a long one goes to a
 * file.
 */
public final class ReadLog implements Closeable {
  private static final int DEVICE = 1 << 31;
  private static final int UNSERVABLE = 1 << 30;

  /** Durations are kept in units of 16 ns, up to 17 s. */
  private static final int UNIT_SHIFT = 4;

  private final WordLog words;
  private long size;

  ReadLog(StreamLimits limits) {
    words = new WordLog(limits);
  }

  void add(IoEvent read, ContextProfile context) {
    int units = (int) Math.min(UNSERVABLE - 1, Math.max(0, read.durationNanos() + 8) >> UNIT_SHIFT);
    words.add(
        units
            | (read.deviceBytes() > 0 ? DEVICE : 0)
            | (read.op() == TraceOp.MAP_READ || context.isJniCall() ? UNSERVABLE : 0));
    size++;
  }

  public Cursor cursor() {
    return new Cursor();
  }

  @Override
  public void close() throws IOException {
    words.close();
  }

  /** Stands on one read. Past the end, as in a list of bare keys, reads take no time. */
  public final class Cursor {
    private final WordLog.Reader reader = words.reader();
    private long next;
    private int word;

    public void next() {
      word = next++ < size ? reader.next() : 0;
    }

    public long nanos() {
      return (long) (word & (UNSERVABLE - 1)) << UNIT_SHIFT;
    }

    public boolean reachedDevice() {
      return (word & DEVICE) != 0;
    }

    /** False for a read through a mapping, or by a JNI library. */
    public boolean servable() {
      return (word & UNSERVABLE) == 0;
    }
  }
}
