package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.PathFilter;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.weave.Weaver;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/** What the rewritten JDK code and every handler are given. */
final class HookState implements Weaver.Client {
  final Weaver weaver;
  final EventDispatcher events;
  final WatchedFiles files;

  HookState(Weaver weaver, PathFilter filter, EventDispatcher events) {
    this.weaver = weaver;
    this.events = events;
    this.files = new WatchedFiles(filter, events);
  }

  @Override
  public @Nullable OpenFile watch(FileDescriptor fd) {
    return files.find(fd);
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
