package dev.iotrail.cli.internal.export;

import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes {@code outer;...;inner BYTES} for each context, which flame graph tools read. */
public final class CollapsedStacks {
  /** What a key stands for in a trace that has no bytes. */
  private static final int KEY_BYTES = 4096;

  private CollapsedStacks() {}

  /** Counts the bytes read and written. Returns the number of events. */
  public static long write(EventSource events, Writer out) throws IOException {
    List<Context> contexts = new ArrayList<>();
    Int2LongOpenHashMap bytes = new Int2LongOpenHashMap();
    long count = 0;
    for (IoEvent event = events.next(); event != null; event = events.next()) {
      count++;
      if (Operations.movesBytes(event.op()) && event.length() > 0) {
        long moved = events.keyed() ? event.length() * KEY_BYTES : event.length();
        if (bytes.addTo(event.context().id(), moved) == 0) {
          contexts.add(event.context());
        }
      }
    }
    for (Context context : contexts) {
      out.write(stack(context) + " " + bytes.get(context.id()) + "\n");
    }
    return count;
  }

  private static String stack(Context context) {
    if (context.frames().isEmpty()) {
      return SiteName.withoutFrames(context);
    }
    List<String> names = new ArrayList<>();
    for (int i = context.frames().size() - 1; i >= 0; i--) {
      // The format has no quoting, so a semicolon is spelled out like an invisible character.
      names.add(
          PlainText.escape(StackFrames.qualified(context.frames().get(i))).replace(";", "\\u003b"));
    }
    return String.join(";", names);
  }
}
