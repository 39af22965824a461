package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.trace.Op;

/** Where the hooks send what they see. Called on the application's threads, many at once. */
public interface EventSink {
  /** Takes one operation of the current thread. {@code startNanos} is a {@code nanoTime}. */
  void event(
      Op op,
      NamedFile file,
      long offset,
      long length,
      long startNanos,
      long durationNanos,
      CallSite context);

  /** Counts stacks and files that a bound made the hooks fold together with others. */
  void folded(long contexts, long files);

  /** Counts events that a thread could not describe, for lack of stack or heap. */
  default void lost(long events) {}
}
