package dev.iotrail.analysis.internal.sites;

import dev.iotrail.trace.Frame;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the frames that only pass a call on, such as a timer's, and so say nothing of its cause.
 */
final class Wrappers {
  /** A lambda that runs further than this from where it is written was handed to real work. */
  private static final int MOST_BETWEEN = 4;

  private static final Set<String> TIMING =
      Set.of("time", "timed", "measure", "record", "recordCallable", "observe");
  private static final List<String> TIMERS = List.of("Timer", "Timers", "Metrics", "Stopwatch");
  private static final List<String> PACKAGES =
      List.of(
          "com.codahale.",
          "com.yammer.",
          "io.micrometer.",
          "io.opentelemetry.",
          "org.springframework.aop.",
          "scala.runtime.");

  private Wrappers() {}

  /** Their places among these frames, innermost first. */
  static BitSet among(List<Frame> frames) {
    BitSet wrappers = new BitSet();
    boolean hasCppNames = frames.stream().anyMatch(Wrappers::isOwnCppFunction);
    for (int place = 0; place < frames.size(); place++) {
      Frame frame = frames.get(place);
      // A function whose name was stripped says nothing either, beside those that have one.
      if (isWrapper(frame) || (hasCppNames && frame.method().startsWith("0x"))) {
        wrappers.set(place);
      }
      String method = StackFrames.sourceMethod(frame);
      if (!method.equals(frame.method())) {
        int end = Math.min(frames.size(), place + MOST_BETWEEN + 2);
        for (int outer = place + 1; outer < end; outer++) {
          if (frames.get(outer).type().equals(frame.type())
              && frames.get(outer).method().equals(method)) {
            wrappers.set(place + 1, outer + 1);
            break;
          }
        }
      }
    }
    return wrappers;
  }

  private static boolean isOwnCppFunction(Frame frame) {
    return frame.method().contains("::") && !frame.method().startsWith("std::");
  }

  private static boolean isWrapper(Frame frame) {
    String type = frame.type();
    for (String prefix : PACKAGES) {
      if (type.startsWith(prefix)) {
        return true;
      }
    }
    return frame.method().startsWith("access$")
        || frame.method().endsWith("$adapted")
        || type.contains("CGLIB$$")
        || (TIMING.contains(frame.method()) && TIMERS.stream().anyMatch(type::endsWith));
  }
}
