package dev.iotrail.trace.internal;

import dev.iotrail.trace.Event;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The events of one trace in any format, in order. */
public interface EventSource extends Closeable {
  /** Returns the next event, or null at the end. */
  @Nullable Event next() throws IOException;

  /**
   * Whether each request is a key rather than bytes. Then an event's offset is the key, which may
   * be any 64 bits, its length counts consecutive keys, and each key is one block.
   */
  boolean keyed();

  /** What is known about the trace as a whole; final once the last event was read. */
  TraceFacts facts();
}
