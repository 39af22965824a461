package dev.iotrail.agent.internal.boot;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts file calls for code in the same JVM, such as a test. Both that code and the agent's
 * isolated loader can see this package.
 */
public interface Meter {
  /**
   * One operation's calls from one stack.
   *
   * @param op the name of a {@code TraceOp}
   * @param frames innermost first
   */
  record Calls(String op, long signature, List<StackTraceElement> frames, long calls, long bytes) {}

  /**
   * What was counted.
   *
   * @param hasMetadata whether stats, listings and failed opens were watched
   * @param defect why calls may be missing; null if none are
   */
  record Reading(List<Calls> calls, boolean hasMetadata, @Nullable String defect) {}

  /** Ends the count. It is for the thread that began it. */
  Reading stop();

  /**
   * Begins to count. It uses the agent that is running, or else starts one that writes no trace.
   *
   * @param allThreads if false, only this thread counts, and those that it starts
   * @throws IllegalStateException if the agent cannot run here
   */
  static Meter start(Supplier<Instrumentation> instrumentation, boolean allThreads) {
    try {
      return Launcher.startMeter(instrumentation, allThreads);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof IllegalStateException refusal
          ? refusal
          : new IllegalStateException("the iotrail agent failed: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException | IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot load the iotrail agent: " + e, e);
    }
  }
}
