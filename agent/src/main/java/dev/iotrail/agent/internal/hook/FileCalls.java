package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Observes the calls on an open file that move no bytes. */
final class FileCalls {
  /** The dispatcher's answers for a lock that was granted: as asked, or as an exclusive one. */
  private static final int LOCKED = 0;

  private static final int LOCKED_EXCLUSIVELY = 1;

  private FileCalls() {}

  static @Nullable ObservedCall close(HookState state, FileDescriptor fd) {
    state.events.catchUp();
    // Now, since another thread may get the number as soon as the call has freed it.
    state.events.descriptorChanged(SystemCalls.number(fd));
    OpenFile file = state.files.descriptors.remove(fd);
    if (file == null || !file.included) {
      return null;
    }
    file.consumer.closing();
    return new Simple(file, Operation.CLOSE, 0, 0);
  }

  static @Nullable ObservedCall sync(HookState state, FileDescriptor fd) {
    OpenFile file = state.files.findIncluded(fd);
    return file == null ? null : new Simple(file, Operation.SYNC, 0, 0);
  }

  static @Nullable ObservedCall truncate(HookState state, FileDescriptor fd, long size) {
    OpenFile file = state.files.find(fd);
    return file == null ? null : new Simple(file, Operation.TRUNCATE, 0, size);
  }

  /** Unlike a plain truncation, this pulls back an offset that is past the new end. */
  static @Nullable ObservedCall setLength(HookState state, FileDescriptor fd, long size)
      throws IOException {
    OpenFile file = state.files.findIncluded(fd);
    if (file == null) {
      return truncate(state, fd, size);
    }
    file.leaveOffsetToKernel(fd);
    return new Simple(file, Operation.TRUNCATE, 0, size) {
      @Override
      void returned(long value, long ended) throws IOException {
        super.returned(value, ended);
        file.leaveOffsetToKernel(fd);
      }
    };
  }

  /** A lock on one file often guards others, so it counts whatever the file. */
  static ObservedCall lock(HookState state, FileDescriptor fd) {
    OpenFile file = state.files.find(fd);
    return new ObservedCall(state.events) {
      @Override
      void returned(long status, long ended) {
        if (status != LOCKED && status != LOCKED_EXCLUSIVELY) {
          return;
        }
        if (file != null) {
          file.send(Operation.LOCK, 0, 0, began, ended);
        } else {
          events.send(Operation.LOCK, EventDispatcher.NO_FILE, 0, 0, began, ended);
        }
      }
    };
  }

  /** Precedes a call that reads the kernel's offset. */
  static @Nullable ObservedCall settle(HookState state, FileDescriptor fd) throws IOException {
    OpenFile file = state.files.findIncluded(fd);
    if (file != null) {
      file.settle(fd);
    }
    return null;
  }

  /** A call whose event is known beforehand. */
  static class Simple extends ObservedCall {
    private final OpenFile file;
    private final Operation operation;
    private final long offset;
    private final long length;

    Simple(OpenFile file, Operation operation, long offset, long length) {
      super(file.events);
      this.file = file;
      this.operation = operation;
      this.offset = offset;
      this.length = length;
    }

    @Override
    void returned(long value, long ended) throws IOException {
      if (value != SystemCalls.INTERRUPTED) {
        file.send(operation, offset, length, began, ended);
      }
    }
  }
}
