package dev.iotrail.cli.internal.export;

import dev.iotrail.analysis.internal.sites.SiteName;
import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes {@code outer;...;inner WEIGHT} for each context, which flame graph tools read. */
final class CollapsedStacks {
  private CollapsedStacks() {}

  /** Returns the number of events. Tells {@code notices} if none of them has any weight. */
  static long write(EventSource events, Weight weight, Writer out, Consumer<String> notices)
      throws IOException {
    List<Context> contexts = new ArrayList<>();
    Int2LongOpenHashMap sums = new Int2LongOpenHashMap();
    long count = 0;
    for (IoEvent event = events.next(); event != null; event = events.next()) {
      count++;
      long more = weight.of(event, events.keyed());
      if (more > 0 && sums.addTo(event.context().id(), more) == 0) {
        contexts.add(event.context());
      }
    }
    for (Context context : contexts) {
      out.write(stack(context) + " " + sums.get(context.id()) + "\n");
    }
    if (count > 0 && contexts.isEmpty()) {
      notices.accept("the export is empty, because " + weight.whyEmpty());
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
