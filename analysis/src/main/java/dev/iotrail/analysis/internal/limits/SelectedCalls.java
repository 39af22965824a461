package dev.iotrail.analysis.internal.limits;

import dev.iotrail.analysis.internal.sites.StackFrames;
import dev.iotrail.policies.internal.syntax.PathPattern;
import dev.iotrail.trace.Context;
import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events of a trace that come from some code and are on some files. */
public final class SelectedCalls implements EventSource {
  private final EventSource source;
  private final List<String> sites;
  private final List<PathPattern> files;
  private final BitSet judgedContexts = new BitSet();
  private final BitSet wantedContexts = new BitSet();

  /** An empty list leaves nothing out. A site is text that one frame of the stack must hold. */
  public SelectedCalls(EventSource source, List<String> sites, List<PathPattern> files) {
    this.source = source;
    this.sites = sites;
    this.files = files;
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    IoEvent event = source.next();
    while (event != null && !(isWanted(event.context()) && isWanted(event.file().path()))) {
      event = source.next();
    }
    return event;
  }

  private boolean isWanted(String path) {
    return files.isEmpty() || files.stream().anyMatch(pattern -> pattern.matches(path));
  }

  private boolean isWanted(Context context) {
    if (!judgedContexts.get(context.id())) {
      judgedContexts.set(context.id());
      wantedContexts.set(
          context.id(), sites.isEmpty() || context.frames().stream().anyMatch(this::isWanted));
    }
    return wantedContexts.get(context.id());
  }

  /** In any of the forms in which a command prints a frame, so that one can be pasted. */
  private boolean isWanted(Frame frame) {
    return Stream.of(
            StackFrames.qualified(frame),
            StackFrames.full(frame),
            StackFrames.brief(frame),
            StackFrames.located(frame))
        .anyMatch(form -> sites.stream().anyMatch(site -> holds(form, site)));
  }

  /** Line 4 is not line 42. */
  private static boolean holds(String form, String site) {
    return site.matches(".*:\\d+")
        ? form.endsWith(site) || form.endsWith(site + ")")
        : form.contains(site);
  }

  @Override
  public boolean keyed() {
    return source.keyed();
  }

  @Override
  public TraceFacts facts() {
    return source.facts();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
