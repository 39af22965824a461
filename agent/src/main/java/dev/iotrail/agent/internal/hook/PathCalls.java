package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.KnownFile;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.Stat;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes deletes and renames. What a name stood for can only be learnt before the call. */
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
    return delete(state, name, Stat.of(name, false), success);
  }

  private static @Nullable Delete delete(
      HookState state, FileName name, @Nullable FileStatus status, long success) {
    if (status == null || !status.isRegular()) {
      return null;
    }
    String path = name.inRealFolder().text();
    boolean included = state.files.filter.accepts(path, name.text());
    return included || state.files.identities.knows(status)
        ? new Delete(state, status, included ? path : null, success)
        : null;
  }

  private static @Nullable ObservedCall move(
      HookState state, FileName from, FileName to, long success) {
    FileStatus source = Stat.of(from, false);
    if (source == null || !(source.isRegular() || source.isFolder())) {
      // Even a symbolic link can replace a file.
      state.files.namesChanged();
      return source == null ? null : delete(state, to, success);
    }
    FileStatus target = Stat.of(to, false);
    if (target != null && target.isSameInode(source)) {
      return null;
    }
    return new Rename(state, source, from, to, delete(state, to, target, success), success);
  }

  private static final class Delete extends ObservedCall {
    private final HookState state;
    private final FileStatus status;
    private final KnownFile known;
    private final @Nullable String includedPath;
    private final long success;

    Delete(HookState state, FileStatus status, @Nullable String includedPath, long success) {
      super(state.events);
      this.state = state;
      this.status = status;
      this.known = state.files.identities.identify(status, false);
      this.includedPath = includedPath;
      this.success = success;
      if (status.links() <= 1) {
        state.files.identities.doom(known);
      }
    }

    @Override
    void returned(long value, long ended) {
      if (value != success) {
        return;
      }
      boolean last = status.links() <= 1;
      if (last) {
        state.files.identities.delete(known);
      }
      if (includedPath != null) {
        NamedFile file = new NamedFile(known.identity, includedPath);
        events.send(Operation.DELETE, file, 0, last ? status.size() : 0, began, ended);
      }
    }
  }

  private static final class Rename extends ObservedCall {
    private final HookState state;
    private final String from;
    private final String to;
    private final @Nullable NamedFile recorded;
    private final @Nullable Delete replaced;
    private final long success;

    Rename(
        HookState state,
        FileStatus source,
        FileName from,
        FileName to,
        @Nullable Delete replaced,
        long success) {
      super(state.events);
      this.state = state;
      this.from = from.inRealFolder().text();
      this.to = to.inRealFolder().text();
      this.replaced = replaced;
      this.success = success;
      boolean included =
          state.files.filter.accepts(this.from, from.text())
              || state.files.filter.accepts(this.to, to.text());
      recorded =
          included && source.isRegular()
              ? new NamedFile(state.files.identities.identify(source, false).identity, this.to)
              : null;
      began = events.begin();
    }

    @Override
    void returned(long value, long ended) {
      if (value != success) {
        return;
      }
      if (replaced != null) {
        replaced.began = began;
        replaced.returned(value, began);
      }
      state.files.renamed(from, to);
      if (state.mappings != null) {
        state.mappings.access.rename(from, to);
      }
      if (recorded != null) {
        events.send(Operation.RENAME, recorded, 0, 0, began, ended);
      }
    }
  }
}
