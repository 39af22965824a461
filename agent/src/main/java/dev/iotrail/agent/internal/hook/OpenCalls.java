package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes opens, and gives each new descriptor its slot. */
final class OpenCalls {
  private static final int RANDOM_ACCESS_WRITES = 2;

  private OpenCalls() {}

  static @Nullable Pending openInput(Watcher watcher, FileDescriptor fd, String name) {
    return watcher.isActive() ? new Open(watcher, fd, FileName.of(name), OpenMode.READING) : null;
  }

  static @Nullable Pending openOutput(
      Watcher watcher, FileDescriptor fd, String name, boolean append) {
    return watcher.isActive()
        ? new Open(watcher, fd, FileName.of(name), append ? OpenMode.APPENDING : OpenMode.REPLACING)
        : null;
  }

  static @Nullable Pending openRandomAccess(
      Watcher watcher, FileDescriptor fd, String name, int mode) {
    boolean writes = (mode & RANDOM_ACCESS_WRITES) != 0;
    return watcher.isActive()
        ? new Open(watcher, fd, FileName.of(name), writes ? OpenMode.UPDATING : OpenMode.READING)
        : null;
  }

  static @Nullable Pending openPath(Watcher watcher, Path path, int flags) {
    return watcher.isActive()
        ? new Open(watcher, null, FileName.of(path), OpenMode.ofFlags(flags))
        : null;
  }

  static @Nullable Pending openInFolder(Watcher watcher, int folder, byte[] name, int flags) {
    return watcher.isActive()
        ? new Open(watcher, null, FileName.in(folder, name), OpenMode.ofFlags(flags))
        : null;
  }

  static @Nullable Pending bind(Watcher watcher, FileDescriptor fd, int number) {
    watcher.descriptors.bind(fd, number);
    return null;
  }

  private static final class Open extends Pending {
    private final @Nullable FileDescriptor fd;
    private final FileName name;
    private final OpenMode mode;
    private final boolean discardsBytes;

    /** Without a descriptor object yet, the call returns the number. */
    Open(Watcher watcher, @Nullable FileDescriptor fd, FileName name, OpenMode mode) {
      super(watcher);
      this.fd = fd;
      this.name = name;
      this.mode = mode;
      FileStatus before = mode.truncates() ? Stat.of(name, true) : null;
      discardsBytes = before != null && before.size() > 0;
      began = System.nanoTime();
    }

    @Override
    void returned(long value, long ended) {
      int number = fd == null ? (int) value : Kernel.number(fd);
      int[] own = OwnIo.depth();
      if (own[0] > 0) {
        watcher.descriptors.put(number, new Slot(fd, null, null));
        return;
      }
      Admission admission;
      Slot slot;
      own[0]++;
      try {
        admission = new Admission(watcher, number, name);
        slot = admission.slot(watcher, fd, number, mode);
        watcher.descriptors.put(number, slot);
      } finally {
        own[0]--;
      }
      Admission.Admitted admitted = admission.admitted();
      if (slot.file != null && admitted != null) {
        watcher.record(Op.OPEN, slot.file.name, 0, admitted.status().size(), began, ended);
        if (discardsBytes) {
          watcher.record(Op.TRUNCATE, slot.file.name, 0, 0, ended, ended);
        }
      }
    }
  }
}
