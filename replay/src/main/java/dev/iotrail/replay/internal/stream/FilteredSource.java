package dev.iotrail.replay.internal.stream;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Passes each event of another source through {@link #filter}. */
public abstract class FilteredSource implements EventSource {
  private final EventSource source;

  protected FilteredSource(EventSource source) {
    this.source = source;
  }

  protected abstract IoEvent filter(IoEvent event);

  @Override
  public final @Nullable IoEvent next() throws IOException {
    IoEvent event = source.next();
    return event == null ? null : filter(event);
  }

  @Override
  public final @Nullable IoEvent nextBasic() throws IOException {
    IoEvent event = source.nextBasic();
    return event == null ? null : filter(event);
  }

  @Override
  public final boolean keyed() {
    return source.keyed();
  }

  @Override
  public final TraceFacts facts() {
    return source.facts();
  }

  @Override
  public final void close() throws IOException {
    source.close();
  }
}
