package dev.iotrail.trace.internal.input.strace;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls in the log's order, with a bounded view of those to come. */
final class CallLookahead {
  private static final int MOST = 100_000;

  private final CallParser calls;
  private final List<SystemCall> buffered = new ArrayList<>();
  private int taken;

  CallLookahead(CallParser calls) {
    this.calls = calls;
  }

  @Nullable SystemCall next() throws IOException {
    if (taken == buffered.size()) {
      return calls.next();
    }
    SystemCall call = buffered.get(taken++);
    if (2 * taken >= buffered.size()) {
      buffered.subList(0, taken).clear();
      taken = 0;
    }
    return call;
  }

  /** The call that {@link #next} gives after this many others; null past the end or the bound. */
  @Nullable SystemCall peek(int distance) throws IOException {
    while (taken + distance >= buffered.size()) {
      SystemCall call = distance < MOST ? calls.next() : null;
      if (call == null) {
        return null;
      }
      buffered.add(call);
    }
    return buffered.get(taken + distance);
  }

  /** The calls to come, up to the first finished one that began at this time or later. */
  List<SystemCall> upTo(long timeNanos) throws IOException {
    List<SystemCall> earlier = new ArrayList<>();
    for (int distance = 0; ; distance++) {
      SystemCall call = peek(distance);
      if (call == null || (call.ends() && call.timeNanos() >= timeNanos)) {
        return earlier;
      }
      earlier.add(call);
    }
  }
}
