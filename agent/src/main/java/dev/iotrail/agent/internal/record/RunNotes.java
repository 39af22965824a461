package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what a trace holds beside its events. Only for the recorder's thread. */
public final class RunNotes {
  private final TraceSink sink;
  private final SlotEncoder encoder;
  private final Map<String, String> properties = new HashMap<>();
  private boolean written;

  RunNotes(TraceSink sink, SlotEncoder encoder) {
    this.sink = sink;
    this.encoder = encoder;
  }

  /** Writes it if its value is new. */
  public void property(String name, String value) throws IOException {
    if (!value.equals(properties.put(name, value))) {
      sink.property(name, value);
      written = true;
    }
  }

  public void sample(ProcessSample sample) throws IOException {
    sink.sample(sample);
    written = true;
  }

  public void unrecorded(UnrecordedIo more, @Nullable CallSite site) throws IOException {
    sink.unrecorded(more, site == null ? -1 : encoder.contextSlot(site));
    written = true;
  }

  /** Whether anything was written since this was last asked. */
  boolean takeWritten() {
    boolean any = written;
    written = false;
    return any;
  }
}
