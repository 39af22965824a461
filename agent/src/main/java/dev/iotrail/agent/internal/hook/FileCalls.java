package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Observes the calls on an open file that move no bytes. */
final class FileCalls {
  private FileCalls() {}

  static @Nullable Pending close(Watcher watcher, FileDescriptor fd) {
    int number = Kernel.number(fd);
    Slot slot = watcher.descriptors.find(fd, number);
    if (slot == null) {
      return null;
    }
    // Now, since another thread may get the number as soon as the call has freed it.
    watcher.descriptors.put(number, null);
    return slot.file == null ? null : new Simple(slot.file, Op.CLOSE, 0, 0);
  }

  static @Nullable Pending sync(Watcher watcher, FileDescriptor fd) {
    OpenFile file = watcher.included(fd);
    return file == null ? null : new Simple(file, Op.SYNC, 0, 0);
  }

  static @Nullable Pending truncate(Watcher watcher, FileDescriptor fd, long size) {
    OpenFile file = watcher.included(fd);
    return CacheCalls.truncating(
        watcher, fd, size, file == null ? null : new Simple(file, Op.TRUNCATE, 0, size));
  }

  /** Unlike a plain truncation, this pulls back an offset that is past the new end. */
  static @Nullable Pending setLength(Watcher watcher, FileDescriptor fd, long size)
      throws IOException {
    return CacheCalls.truncating(watcher, fd, size, recordSetLength(watcher, fd, size));
  }

  private static @Nullable Pending recordSetLength(Watcher watcher, FileDescriptor fd, long size)
      throws IOException {
    OpenFile file = watcher.included(fd);
    if (file == null) {
      return null;
    }
    file.leaveOffsetToKernel(fd);
    return new Simple(file, Op.TRUNCATE, 0, size) {
      @Override
      void returned(long value, long ended) throws IOException {
        file.leaveOffsetToKernel(fd);
        super.returned(value, ended);
      }
    };
  }

  /** Precedes a call that reads the kernel's offset. */
  static @Nullable Pending settle(Watcher watcher, FileDescriptor fd) throws IOException {
    OpenFile file = watcher.included(fd);
    if (file != null) {
      file.settle(fd);
    }
    return null;
  }

  /** A call whose event is known beforehand. */
  static class Simple extends Pending {
    private final OpenFile file;
    private final Op op;
    private final long offset;
    private final long length;

    Simple(OpenFile file, Op op, long offset, long length) {
      super(file.watcher);
      this.file = file;
      this.op = op;
      this.offset = offset;
      this.length = length;
    }

    @Override
    void returned(long value, long ended) throws IOException {
      if (value != Kernel.INTERRUPTED) {
        watcher.record(op, file.name, offset, length, began, ended);
      }
    }
  }
}
