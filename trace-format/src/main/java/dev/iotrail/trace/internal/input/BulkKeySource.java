package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A format that holds nothing but keys, and so only has to read them in bulk. */
abstract class BulkKeySource implements KeySource {
  final TraceInput input;
  private final long[] one = new long[1];

  BulkKeySource(TraceInput input) {
    this.input = input;
  }

  @Override
  public final @Nullable IoEvent next() throws IOException {
    if (nextKeys(one) == 0) {
      return null;
    }
    return new IoEvent(
        0,
        0,
        TraceOp.READ,
        Placeholders.THREAD,
        Placeholders.KEYS,
        one[0],
        1,
        Placeholders.CONTEXT);
  }

  @Override
  public final boolean keyed() {
    return true;
  }

  @Override
  public final TraceFacts facts() {
    return input.facts(false, false);
  }

  @Override
  public final void close() throws IOException {
    input.close();
  }
}
