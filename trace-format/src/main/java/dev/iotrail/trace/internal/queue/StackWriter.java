package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Frame;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stores each name and frame once, and stacks as a tree that grows from the outermost frame, so
 * that a new context costs only the frames in which it differs from an earlier one.
 */
final class StackWriter {
  private static final int MAX_ENTRIES = 1 << 16;

  private final BatchWriter out;
  private final Map<String, Integer> names = new HashMap<>();
  private final Map<FrameKey, Integer> frames = new HashMap<>();
  private final Map<Long, Integer> nodes = new HashMap<>();

  StackWriter(BatchWriter out) {
    this.out = out;
  }

  void define(int slot, long signature, List<Frame> stack) throws IOException {
    if (names.size() + frames.size() + nodes.size() > MAX_ENTRIES) {
      forget();
    }
    int[] outermostFirst = new int[Math.min(stack.size(), Format.MAX_FRAMES)];
    for (int i = 0; i < outermostFirst.length; i++) {
      outermostFirst[i] = frame(stack.get(outermostFirst.length - 1 - i));
    }
    int node = 0;
    int shared = 0;
    for (; shared < outermostFirst.length; shared++) {
      Integer child = nodes.get(edge(node, outermostFirst[shared]));
      if (child == null) {
        break;
      }
      node = child;
    }
    Encoder body = out.body();
    body.number(slot);
    body.fixed(signature, Long.BYTES);
    body.number(node);
    body.number(outermostFirst.length - shared);
    for (int i = shared; i < outermostFirst.length; i++) {
      body.number(outermostFirst[i]);
      nodes.put(edge(node, outermostFirst[i]), nodes.size() + 1);
      node = nodes.size();
    }
    out.add(Format.CONTEXT);
  }

  /** Multiplying by an odd number keeps edges distinct and spreads their hash codes. */
  private static long edge(int parent, int frame) {
    return ((long) parent << 32 | frame) * 0x9e3779b97f4a7c15L;
  }

  private void forget() throws IOException {
    names.clear();
    frames.clear();
    nodes.clear();
    out.body();
    out.add(Format.FORGET_STACKS);
  }

  private int frame(Frame frame) throws IOException {
    FrameKey key = new FrameKey(frame);
    Integer known = frames.get(key);
    if (known != null) {
      return known;
    }
    int type = name(frame.type());
    int method = name(frame.method());
    int sourceFile = name(frame.sourceFile());
    Encoder body = out.body();
    body.number(type);
    body.number(method);
    body.number(sourceFile);
    body.signed(frame.line());
    out.add(Format.FRAME);
    frames.put(key, frames.size());
    return frames.size() - 1;
  }

  private int name(String name) throws IOException {
    Integer known = names.get(name);
    if (known != null) {
      return known;
    }
    out.body().text(name);
    out.add(Format.NAME);
    names.put(name, names.size());
    return names.size() - 1;
  }

  /** A record's own hash code is linked at first use, which would slow a short run's exit. */
  private record FrameKey(Frame frame) {
    @Override
    public int hashCode() {
      return (frame.type().hashCode() * 31 + frame.method().hashCode()) * 31 + frame.line();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof FrameKey key
          && frame.line() == key.frame.line()
          && frame.type().equals(key.frame.type())
          && frame.method().equals(key.frame.method())
          && frame.sourceFile().equals(key.frame.sourceFile());
    }
  }
}
