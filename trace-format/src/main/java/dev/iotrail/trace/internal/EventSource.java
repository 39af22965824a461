package dev.iotrail.trace.internal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The events of one trace in any format, in order. */
public interface EventSource extends Closeable {
  /** Returns the next event, or null at the end. */
  @Nullable IoEvent next() throws IOException;

  /**
   * The same, for the {@linkplain IoEvent#isBasic basic} operations alone. In a recording, files
   * and contexts are then numbered as if it had no others.
   */
  default @Nullable IoEvent nextBasic() throws IOException {
    IoEvent event = next();
    while (event != null && !IoEvent.isBasic(event.op())) {
      event = next();
    }
    return event;
  }

  /**
   * Whether each request is a key rather than bytes. Then an event's offset is the key, which may
   * be any 64 bits, its length counts consecutive keys, and each key is one block.
   */
  boolean keyed();

  /** What is known about the trace as a whole; final once the last event was read. */
  TraceFacts facts();
}
