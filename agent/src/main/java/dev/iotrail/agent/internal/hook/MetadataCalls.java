package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.thread.OwnIo;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes stats and existence checks, listings of {@code java.io}, and opens that fail. */
final class MetadataCalls {
  /** How a call says that it failed, besides by throwing. */
  private enum Failure {
    NEVER,
    ZERO,
    NOT_ZERO,
    NULL
  }

  private MetadataCalls() {}

  /** For the calls that give 0 or false for a file that is not there. */
  static @Nullable ObservedCall statFile(HookState state, File file) {
    return observe(state, FileName.of(file), Operation.STAT, Failure.ZERO);
  }

  /** An empty file has the same length as a missing one. */
  static @Nullable ObservedCall fileLength(HookState state, File file) {
    return observe(state, FileName.of(file), Operation.STAT, Failure.NEVER);
  }

  static @Nullable ObservedCall listFile(HookState state, File folder) {
    return observe(state, FileName.of(folder), Operation.LIST, Failure.NULL);
  }

  static @Nullable ObservedCall createFile(HookState state, String name) {
    return observe(state, FileName.of(name), Operation.FAILED_OPEN, Failure.ZERO);
  }

  /** For the calls that throw, or give an {@code errno}. */
  static @Nullable ObservedCall stat(HookState state, Path path) {
    return observe(state, FileName.of(path), Operation.STAT, Failure.NOT_ZERO);
  }

  /** For the calls that give a mode, or true. */
  static @Nullable ObservedCall exists(HookState state, Path path) {
    return observe(state, FileName.of(path), Operation.STAT, Failure.ZERO);
  }

  static @Nullable ObservedCall statInFolder(HookState state, int folder, byte[] name) {
    return observe(state, FileName.in(folder, name), Operation.STAT, Failure.NOT_ZERO);
  }

  static @Nullable ObservedCall open(HookState state, Path path) {
    return state.events.watchesThisThread() ? new Open(state, FileName.of(path)) : null;
  }

  static @Nullable ObservedCall openInFolder(HookState state, int folder, byte[] name) {
    return state.events.watchesThisThread() ? new Open(state, FileName.in(folder, name)) : null;
  }

  /** Tells of an open that has failed. */
  static void failedOpen(HookState state, FileName name, long began, long ended) {
    NamedFile path = state.events.watchesThisThread() ? state.files.pathOf(name) : null;
    if (path != null) {
      send(state, Operation.FAILED_OPEN, path, false, began, ended);
    }
  }

  /** Null if the thread is working for a class loader, and the filter leaves that out. */
  static @Nullable FileEvent newEvent(HookState state, Operation operation, NamedFile path) {
    int[] own = OwnIo.depth();
    // Loading a class here may run another agent's transformer, whose I/O must not lead back.
    own[0]++;
    try {
      Contexts contexts = state.events.contexts;
      CallSite site =
          state.files.filter.acceptsClassLoading()
              ? contexts.current()
              : contexts.currentUnlessLoadingClasses();
      return site == null ? null : state.events.newEvent(operation, path, true).from(site);
    } finally {
      own[0]--;
    }
  }

  private static void send(
      HookState state,
      Operation operation,
      NamedFile path,
      boolean failed,
      long began,
      long ended) {
    FileEvent event = newEvent(state, operation, path);
    if (event != null) {
      event.failed = failed;
      state.events.send(state.events.consumer, event, 0, 0, began, ended);
    }
  }

  private static @Nullable ObservedCall observe(
      HookState state, FileName name, Operation operation, Failure failure) {
    NamedFile path = state.events.watchesThisThread() ? state.files.pathOf(name) : null;
    return path == null ? null : new Query(state, path, operation, failure);
  }

  private static final class Query extends ObservedCall {
    private final HookState state;
    private final NamedFile path;
    private final Operation operation;
    private final Failure failure;

    Query(HookState state, NamedFile path, Operation operation, Failure failure) {
      super(state.events);
      this.state = state;
      this.path = path;
      this.operation = operation;
      this.failure = failure;
    }

    @Override
    void returned(long value, long ended) {
      boolean failed =
          failure == Failure.ZERO
              ? value == 0
              : failure == Failure.NOT_ZERO
                  ? value != 0
                  : failure == Failure.NULL && result == null;
      tell(failed, ended);
    }

    @Override
    void threw(long ended) {
      tell(true, ended);
    }

    private void tell(boolean failed, long ended) {
      if (operation == Operation.STAT) {
        send(state, operation, path, failed, began, ended);
      } else if (failed || operation == Operation.LIST) {
        send(state, failed ? Operation.FAILED_OPEN : operation, path, false, began, ended);
      }
    }
  }

  /** Every open of {@code java.nio.file}. One that succeeds has its event made elsewhere. */
  private static final class Open extends ObservedCall {
    private final HookState state;
    private final FileName name;

    Open(HookState state, FileName name) {
      super(state.events, System.nanoTime());
      this.state = state;
      this.name = name;
    }

    @Override
    void returned(long value, long ended) {
      ListingCalls.opened(began);
    }

    @Override
    void threw(long ended) {
      failedOpen(state, name, began, ended);
    }
  }
}
