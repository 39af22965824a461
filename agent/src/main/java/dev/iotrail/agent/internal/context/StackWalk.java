package dev.iotrail.agent.internal.context;

import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The slow but standard way to read the stack, for a JVM whose backtraces cannot be used. */
final class StackWalk implements Consumer<StackFrame> {
  private static final StackWalker WALKER =
      StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_REFLECT_FRAMES));

  private final List<RawFrame> frames = new ArrayList<>();
  private final int limit;

  private StackWalk(int limit) {
    this.limit = limit;
  }

  /** The innermost frames, starting with the caller's. */
  static List<RawFrame> frames(int limit) {
    StackWalk walk = new StackWalk(limit);
    WALKER.forEach(walk);
    return walk.frames;
  }

  @Override
  public void accept(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    if (frames.size() < limit && type != StackWalk.class) {
      frames.add(new RawFrame(type, frame.toStackTraceElement(), frame.getByteCodeIndex()));
    }
  }
}
