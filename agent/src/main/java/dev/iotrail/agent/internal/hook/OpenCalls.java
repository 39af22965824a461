package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileName;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.OpenMode;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Observes opens, and gives each new descriptor its slot. */
final class OpenCalls {
  private static final int RANDOM_ACCESS_WRITES = 2;

  private OpenCalls() {}

  static @Nullable ObservedCall openInput(HookState state, FileDescriptor fd, String name) {
    return state.events.isActive()
        ? new Open(state, fd, FileName.of(name), OpenMode.READING)
        : null;
  }

  static @Nullable ObservedCall openOutput(
      HookState state, FileDescriptor fd, String name, boolean append) {
    return state.events.isActive()
        ? new Open(state, fd, FileName.of(name), append ? OpenMode.APPENDING : OpenMode.REPLACING)
        : null;
  }

  static @Nullable ObservedCall openRandomAccess(
      HookState state, FileDescriptor fd, String name, int mode) {
    boolean writes = (mode & RANDOM_ACCESS_WRITES) != 0;
    return state.events.isActive()
        ? new Open(state, fd, FileName.of(name), writes ? OpenMode.UPDATING : OpenMode.READING)
        : null;
  }

  static @Nullable ObservedCall openPath(HookState state, Path path, int flags) {
    return state.events.isActive()
        ? new Open(state, null, FileName.of(path), OpenMode.ofFlags(flags))
        : null;
  }

  static @Nullable ObservedCall openInFolder(HookState state, int folder, byte[] name, int flags) {
    return state.events.isActive()
        ? new Open(state, null, FileName.in(folder, name), OpenMode.ofFlags(flags))
        : null;
  }

  static @Nullable ObservedCall bind(HookState state, FileDescriptor fd, int number) {
    state.files.descriptors.bind(fd, number);
    return null;
  }

  private static final class Open extends ObservedCall {
    private final HookState state;
    private final @Nullable FileDescriptor fd;
    private final FileName name;
    private final OpenMode mode;
    private final boolean discardsBytes;

    /** Without a descriptor object yet, the call returns the number. */
    Open(HookState state, @Nullable FileDescriptor fd, FileName name, OpenMode mode) {
      super(state.events, System.nanoTime());
      this.state = state;
      this.fd = fd;
      this.name = name;
      this.mode = mode;
      boolean wanted = events.watchesThisThread() && state.files.mayInclude(name, began);
      FileStatus before = wanted && mode.truncates() ? Stat.of(name, true) : null;
      discardsBytes = before != null && before.size() > 0;
      if (wanted) {
        began = events.begin();
      }
    }

    @Override
    void threw(long ended) {
      if (state.metadata) {
        MetadataCalls.failedOpen(state, name, began, ended);
      }
    }

    @Override
    void returned(long value, long ended) {
      int number = fd == null ? (int) value : SystemCalls.number(fd);
      OpenFile file = state.files.opened(fd, number, name, mode, began, ended);
      if (file != null && file.included) {
        file.send(Operation.OPEN, 0, file.firstSize, began, ended);
        if (discardsBytes) {
          file.send(Operation.TRUNCATE, 0, 0, ended, ended);
        }
      }
    }
  }
}
