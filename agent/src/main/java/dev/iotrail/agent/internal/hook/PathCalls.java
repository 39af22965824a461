package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.NameChange;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.Stat;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes deletes and renames. */
final class PathCalls {
  /** {@code java.io} returns true, whereas {@code java.nio.file} returns nothing or throws. */
  private static final long TRUE = 1;

  private static final long NOTHING = 0;

  private PathCalls() {}

  static @Nullable ObservedCall deleteFile(HookState state, File file) {
    return state.events.watchesThisThread() ? delete(state, FileName.of(file), TRUE) : null;
  }

  static @Nullable ObservedCall unlink(HookState state, Path path) {
    return state.events.watchesThisThread() ? delete(state, FileName.of(path), NOTHING) : null;
  }

  static @Nullable ObservedCall unlinkInFolder(HookState state, int folder, byte[] name) {
    return state.events.watchesThisThread()
        ? delete(state, FileName.in(folder, name), NOTHING)
        : null;
  }

  static @Nullable ObservedCall renameFile(HookState state, File from, File to) {
    return state.events.watchesThisThread()
        ? move(state, FileName.of(from), FileName.of(to), TRUE)
        : null;
  }

  static @Nullable ObservedCall rename(HookState state, Path from, Path to) {
    return state.events.watchesThisThread()
        ? move(state, FileName.of(from), FileName.of(to), NOTHING)
        : null;
  }

  static @Nullable ObservedCall renameInFolder(
      HookState state, int fromFolder, byte[] from, int toFolder, byte[] to) {
    return state.events.watchesThisThread()
        ? move(state, FileName.in(fromFolder, from), FileName.in(toFolder, to), NOTHING)
        : null;
  }

  /** A new symbolic link makes a name lead elsewhere. */
  static ObservedCall link(HookState state) {
    return new ObservedCall(state.events) {
      @Override
      void returned(long value, long ended) {
        state.files.namesChanged();
      }
    };
  }

  private static @Nullable ObservedCall delete(HookState state, FileName name, long success) {
    NameChange change = NameChange.delete(state.files, name, Stat.of(name, false));
    return change == null ? null : new Call(state, change, success);
  }

  private static @Nullable ObservedCall move(
      HookState state, FileName from, FileName to, long success) {
    NameChange change =
        NameChange.rename(state.files, from, Stat.of(from, false), to, Stat.of(to, false));
    return change == null ? null : new Call(state, change, success);
  }

  private static final class Call extends ObservedCall implements NameChange.Sender {
    private final NameChange change;
    private final long success;

    Call(HookState state, NameChange change, long success) {
      super(state.events);
      this.change = change;
      this.success = success;
    }

    @Override
    void returned(long value, long ended) {
      if (value == success) {
        change.done(this, began, ended);
      }
    }

    @Override
    public void send(Operation operation, NamedFile file, long length, long began, long ended) {
      events.send(operation, file, 0, length, began, ended);
    }
  }
}
