package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes deletes and renames. What a name stood for can only be learnt before the call. */
final class NameCalls {
  /** {@code java.io} returns true, whereas {@code java.nio.file} returns nothing or throws. */
  private static final long TRUE = 1;

  private static final long NOTHING = 0;

  private NameCalls() {}

  static @Nullable Pending deleteFile(Watcher watcher, File file) {
    return watcher.watchesThisThread() ? delete(watcher, name(file), TRUE) : null;
  }

  static @Nullable Pending unlink(Watcher watcher, Path path) {
    return watcher.watchesThisThread() ? delete(watcher, FileName.of(path), NOTHING) : null;
  }

  static @Nullable Pending unlinkInFolder(Watcher watcher, int folder, byte[] name) {
    return watcher.watchesThisThread() ? delete(watcher, FileName.in(folder, name), NOTHING) : null;
  }

  static @Nullable Pending renameFile(Watcher watcher, File from, File to) {
    return watcher.watchesThisThread() ? move(watcher, name(from), name(to), TRUE) : null;
  }

  static @Nullable Pending rename(Watcher watcher, Path from, Path to) {
    return watcher.watchesThisThread()
        ? move(watcher, FileName.of(from), FileName.of(to), NOTHING)
        : null;
  }

  static @Nullable Pending renameInFolder(
      Watcher watcher, int fromFolder, byte[] from, int toFolder, byte[] to) {
    return watcher.watchesThisThread()
        ? move(watcher, FileName.in(fromFolder, from), FileName.in(toFolder, to), NOTHING)
        : null;
  }

  /** The native reads the field, whatever a subclass's {@code getPath} says. */
  private static FileName name(File file) {
    return FileName.of(
        file.getClass() == File.class ? file.getPath() : new File(file, "").getPath());
  }

  private static @Nullable Pending delete(Watcher watcher, FileName name, long success) {
    return delete(watcher, name, Stat.of(name, false), success);
  }

  private static @Nullable Delete delete(
      Watcher watcher, FileName name, @Nullable FileStatus status, long success) {
    if (status == null || !status.isRegular()) {
      return null;
    }
    String path = name.inRealFolder().text();
    boolean included = watcher.filter.accepts(path, name.text());
    return included || watcher.inodes.knows(status)
        ? new Delete(watcher, status, included ? path : null, success)
        : null;
  }

  private static @Nullable Pending move(Watcher watcher, FileName from, FileName to, long success) {
    FileStatus source = Stat.of(from, false);
    if (source == null || !(source.isRegular() || source.isFolder())) {
      // Even a symbolic link can replace a file.
      return source == null ? null : delete(watcher, to, success);
    }
    FileStatus target = Stat.of(to, false);
    if (target != null && target.isSameInode(source)) {
      return null;
    }
    return new Rename(watcher, source, from, to, delete(watcher, to, target, success), success);
  }

  private static final class Delete extends Pending {
    private final FileStatus status;
    private final Inode inode;
    private final @Nullable String includedPath;
    private final long success;

    Delete(Watcher watcher, FileStatus status, @Nullable String includedPath, long success) {
      super(watcher);
      this.status = status;
      this.inode = watcher.inodes.identify(status, false);
      this.includedPath = includedPath;
      this.success = success;
      if (status.links() <= 1) {
        watcher.inodes.doom(inode);
      }
    }

    @Override
    void returned(long value, long ended) {
      if (value != success) {
        return;
      }
      boolean last = status.links() <= 1;
      if (last) {
        watcher.inodes.delete(inode);
      }
      if (includedPath != null) {
        NamedFile file = new NamedFile(inode.identity, includedPath);
        watcher.record(Op.DELETE, file, 0, last ? status.size() : 0, began, ended);
      }
    }
  }

  private static final class Rename extends Pending {
    private final String from;
    private final String to;
    private final @Nullable NamedFile recorded;
    private final @Nullable Delete replaced;
    private final long success;

    Rename(
        Watcher watcher,
        FileStatus source,
        FileName from,
        FileName to,
        @Nullable Delete replaced,
        long success) {
      super(watcher);
      this.from = from.inRealFolder().text();
      this.to = to.inRealFolder().text();
      this.replaced = replaced;
      this.success = success;
      boolean included =
          watcher.filter.accepts(this.from, from.text())
              || watcher.filter.accepts(this.to, to.text());
      recorded =
          included && source.isRegular()
              ? new NamedFile(watcher.inodes.identify(source, false).identity, this.to)
              : null;
      began = System.nanoTime();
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
      watcher.descriptors.rename(from, to);
      if (recorded != null) {
        watcher.record(Op.RENAME, recorded, 0, 0, began, ended);
      }
    }
  }
}
