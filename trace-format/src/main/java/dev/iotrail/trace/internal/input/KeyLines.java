package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one integer key a line. */
public final class KeyLines implements KeySource {
  private final String name;
  private final InputStream in;
  private final TraceFile file;
  private final TraceThread thread = new TraceThread(0, 0, "");
  private final Context context = new Context(0, 0, List.of());
  private final byte[] buffer = new byte[1 << 16];
  private final long[] one = new long[1];
  private int position;
  private int end;
  private long line = 1;

  public KeyLines(String name, InputStream in) {
    this.name = name;
    this.in = in;
    file = new TraceFile(0, "keys");
  }

  @Override
  public int nextKeys(long[] keys) throws IOException {
    int count = 0;
    long key = 0;
    boolean digits = false;
    while (count < keys.length) {
      if (position == end) {
        position = 0;
        end = Math.max(0, in.read(buffer));
      }
      int next = end == 0 ? '\n' : buffer[position++];
      if (next >= '0' && next <= '9') {
        key = key * 10 + next - '0';
        digits = true;
      } else if (next == '\n') {
        if (digits) {
          keys[count++] = key;
        }
        if (end == 0) {
          break;
        }
        key = 0;
        digits = false;
        line++;
      } else if (next != '\r' && next != '*') {
        throw new TraceException(name + ", line " + line + ": the key is not a whole number");
      }
    }
    return count;
  }

  @Override
  public @Nullable Event next() throws IOException {
    return nextKeys(one) == 0 ? null : new Event(0, 0, Op.READ, thread, file, one[0], 1, context);
  }

  @Override
  public boolean keyed() {
    return true;
  }

  @Override
  public TraceFacts facts() {
    return new TraceFacts(1, true, 0, 0, 0, false, false, List.of());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
