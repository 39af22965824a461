package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/** Decides whether a descriptor is watched. It goes by the descriptor, which no rename can fool. */
final class Admission {
  private static final int LAST_STANDARD_STREAM = 2;
  private static final String DELETED = " (deleted)";

  /** A file that is to be watched. */
  record Admitted(FileStatus status, String path) {}

  private @Nullable Admitted admitted;
  private @Nullable String refusedPath;

  /**
   * Judges an open descriptor.
   *
   * @param openedAs the name that the application gave, if it is known
   */
  Admission(Watcher watcher, int number, @Nullable FileName openedAs) {
    FileName real = FileName.ofDescriptor(number);
    if (real == null) {
      return;
    }
    String path = real.text();
    if (path.endsWith(DELETED) && Stat.of(real, false) == null) {
      path = path.substring(0, path.length() - DELETED.length());
    }
    if (!watcher.filter.accepts(path, openedAs == null ? path : openedAs.text())) {
      refusedPath = path;
      return;
    }
    FileStatus status = Stat.ofDescriptor(number);
    if (status != null
        && status.isRegular()
        && (watcher.filter.acceptsClassLoading() || !watcher.contexts.isLoadingClasses())) {
      admitted = new Admitted(status, path);
    }
  }

  @Nullable Admitted admitted() {
    return admitted;
  }

  /** Takes on a descriptor that was opened before the hooks, or by native code. */
  static @Nullable OpenFile adopt(Watcher watcher, FileDescriptor fd, int number) {
    int[] own = OwnIo.depth();
    if (number < 0 || own[0] > 0) {
      return null;
    }
    Slot slot;
    // Loading a class here may run another agent's transformer, whose I/O must not lead back.
    own[0]++;
    try {
      if (number <= LAST_STANDARD_STREAM) {
        slot = new Slot(fd, bystander(watcher, number, OpenMode.adopted(false)), null);
      } else {
        Admission admission = new Admission(watcher, number, null);
        slot =
            admission.isJarOfLoader(watcher)
                ? new Slot(fd, null, null)
                : admission.slot(watcher, fd, number, OpenMode.adopted(Kernel.appends(fd)));
      }
      slot = watcher.descriptors.putIfAbsent(fd, number, slot);
    } finally {
      own[0]--;
    }
    return slot == null ? null : slot.state();
  }

  /** Who opened an adopted descriptor is unknown, but a jar that stays open is a class loader's. */
  private boolean isJarOfLoader(Watcher watcher) {
    return admitted != null
        && admitted.path().endsWith(".jar")
        && !watcher.filter.acceptsClassLoading();
  }

  Slot slot(Watcher watcher, @Nullable FileDescriptor owner, int number, OpenMode mode) {
    if (admitted == null) {
      return new Slot(owner, bystander(watcher, number, mode), refusedPath);
    }
    Inode inode = watcher.inodes.open(admitted.status(), mode.creates());
    return new Slot(owner, new OpenFile(watcher, inode, admitted, mode, true), null);
  }

  /** Through another link, or after a rename, it may write to a file that is cached. */
  private static @Nullable OpenFile bystander(Watcher watcher, int number, OpenMode mode) {
    FileStatus status = mode.writes() && watcher.holdsBytes() ? Stat.ofDescriptor(number) : null;
    if (status == null || !status.isRegular()) {
      return null;
    }
    Inode unlisted = new Inode(new FileIdentity(status.device(), status.inode(), 0, 0));
    return new OpenFile(watcher, unlisted, new Admitted(status, ""), mode, false);
  }
}
