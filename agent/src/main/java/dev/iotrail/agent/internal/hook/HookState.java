package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.PathFilter;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.mapped.WatchedMappings;
import dev.iotrail.agent.internal.options.SourceOptions;
import dev.iotrail.agent.internal.weave.Weaver;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/** What the rewritten JDK code and every handler are given. */
final class HookState implements Weaver.Client {
  final Weaver weaver;
  final EventDispatcher events;
  final WatchedFiles files;
  final ListingCalls listings;

  /** Null unless a trace is recorded, or the page cache is steered. */
  final @Nullable WatchedMappings mappings;

  final boolean metadata;

  HookState(
      Weaver weaver, PathFilter filter, EventDispatcher events, @Nullable SourceOptions sources) {
    this.weaver = weaver;
    this.events = events;
    this.files = new WatchedFiles(filter, events, sources != null && events.needs.everyDetail());
    this.listings = new ListingCalls(events);
    this.mappings =
        sources == null
            ? null
            : new WatchedMappings(weaver, events, files, sources.mapped(), sources.mappedWindow());
    this.metadata = sources != null && sources.metadata();
  }

  @Override
  public @Nullable OpenFile watch(FileDescriptor fd) {
    return files.findCounted(fd);
  }

  @Override
  public void failedBeforeCall(Throwable failure) {
    events.failedBeforeCall(failure);
  }

  @Override
  public void failed(Throwable failure) {
    events.failed(failure);
  }

  @Override
  public long[] unreported() {
    return events.unreported;
  }
}
