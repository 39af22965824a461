package dev.iotrail.agent.internal.record;

import dev.iotrail.trace.internal.TraceSink;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts that the application's threads raise and the writer carries into the trace. */
final class RunCounters {
  final AtomicLong lost = new AtomicLong();
  final AtomicLong foldedContexts = new AtomicLong();
  final AtomicLong foldedFiles = new AtomicLong();

  private long lostWritten;

  /** Writes what is new, and returns whether there was any. */
  boolean writeTo(TraceSink sink) throws IOException {
    long newlyLost = lost.get() - lostWritten;
    if (newlyLost > 0) {
      sink.gap(newlyLost);
      lostWritten += newlyLost;
    }
    long contexts = foldedContexts.getAndSet(0);
    long files = foldedFiles.getAndSet(0);
    if (contexts + files > 0) {
      sink.folded(contexts, files);
    }
    return newlyLost + contexts + files > 0;
  }

  /** Whether the loss has doubled, which bounds what a full trace spends on counting it. */
  boolean lossHasDoubled() {
    return lost.get() > 2 * lostWritten;
  }
}
