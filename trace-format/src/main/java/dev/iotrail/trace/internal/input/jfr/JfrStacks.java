package dev.iotrail.trace.internal.input.jfr;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.input.TextHash;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedStackTrace;
import org.jspecify.annotations.Nullable;

/** Turns JFR's stack traces into contexts, and keeps one list of frames for each. */
final class JfrStacks {
  /** The parser gives one object for each stack of a chunk. */
  private final Map<RecordedStackTrace, List<Frame>> converted = new WeakHashMap<>();

  private final Map<List<Frame>, List<Frame>> distinct = new HashMap<>();
  private final IdentityHashMap<List<Frame>, Context> contexts = new IdentityHashMap<>();

  List<Frame> framesOf(@Nullable RecordedStackTrace stack) {
    return stack == null ? shared(List.of()) : converted.computeIfAbsent(stack, this::convert);
  }

  /** Takes a list from {@link #framesOf}. Contexts are numbered in the order of these calls. */
  Context contextOf(List<Frame> frames) {
    return contexts.computeIfAbsent(
        frames, unused -> new Context(contexts.size(), signature(frames), frames));
  }

  boolean any() {
    return distinct.keySet().stream().anyMatch(frames -> !frames.isEmpty());
  }

  private List<Frame> convert(RecordedStackTrace stack) {
    List<Frame> frames = new ArrayList<>();
    for (RecordedFrame frame : stack.getFrames()) {
      // A lambda's own frame is hidden, and its name differs from run to run.
      if (frame.getMethod() != null && !frame.getMethod().isHidden()) {
        String type = frame.getMethod().getType().getName();
        frames.add(
            new Frame(type, frame.getMethod().getName(), "", Math.max(0, frame.getLineNumber())));
      }
    }
    return shared(List.copyOf(frames));
  }

  private List<Frame> shared(List<Frame> frames) {
    return distinct.computeIfAbsent(frames, same -> same);
  }

  private static long signature(List<Frame> frames) {
    long hash = 0;
    for (Frame frame : frames) {
      hash = TextHash.extend(hash, TextHash.of(frame.type() + "." + frame.method()));
      hash = TextHash.extend(hash, frame.line());
    }
    return hash;
  }
}
