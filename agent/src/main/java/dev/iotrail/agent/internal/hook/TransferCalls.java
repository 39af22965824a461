package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.descriptor.WatchedFiles;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.Stat;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Observes the calls in which the kernel copies by itself. Each is a read and a write, which share
 * its time equally when both files are watched.
 */
final class TransferCalls {
  /** For one end of a transfer: it uses the descriptor's own offset. */
  private static final long IN_SEQUENCE = -1;

  private TransferCalls() {}

  static @Nullable ObservedCall transferTo(
      HookState state, FileDescriptor source, long position, long count, FileDescriptor target)
      throws IOException {
    ObservedCall call =
        transfer(state, end(state, source, position), end(state, target, IN_SEQUENCE));
    if (call instanceof Transfer transfer && transfer.source != null) {
      transfer.source.foresee(position, count);
    }
    return call;
  }

  static @Nullable ObservedCall transferFrom(
      HookState state, FileDescriptor source, FileDescriptor target, long position)
      throws IOException {
    ObservedCall call =
        transfer(state, end(state, source, IN_SEQUENCE), end(state, target, position));
    if (call instanceof Transfer transfer && transfer.source != null) {
      // It may well be long, and neither its offset nor its count is known here.
      transfer.source.foresee(0, Long.MAX_VALUE);
    }
    return call;
  }

  /** {@code Files.copy}, whose descriptors are bare numbers that no other hook sees. */
  static @Nullable ObservedCall copy(HookState state, int target, int source) {
    return state.events.watchesThisThread() ? new Copy(state, source, target) : null;
  }

  private static @Nullable End end(HookState state, FileDescriptor fd, long position)
      throws IOException {
    OpenFile file = state.files.find(fd);
    if (file == null) {
      return null;
    }
    if (position == IN_SEQUENCE && file.included) {
      file.leaveOffsetToKernel(fd);
    }
    return new End(file, fd, position);
  }

  private static @Nullable ObservedCall transfer(
      HookState state, @Nullable End source, @Nullable End target) {
    return source == null && target == null ? null : new Transfer(state, source, target);
  }

  /** When the read ends and the write begins. */
  private static long split(long began, long ended, boolean reads, boolean writes) {
    return !reads ? began : !writes ? ended : began + (ended - began) / 2;
  }

  private record End(OpenFile file, FileDescriptor fd, long position) {
    void foresee(long offset, long count) {
      if (file.events.needs.steers()) {
        file.events.foresee(file.consumer, event(Operation.READ), offset, count);
      }
    }

    void send(Operation operation, long moved, long began, long ended) throws IOException {
      file.events.send(file.consumer, event(operation), offset(moved), moved, began, ended);
    }

    private FileEvent event(Operation operation) {
      FileEvent event = file.newEvent(operation);
      event.descriptor = fd;
      event.transfer = true;
      return event;
    }

    private long offset(long moved) throws IOException {
      if (position != IN_SEQUENCE || !file.included) {
        return position;
      }
      file.leaveOffsetToKernel(fd);
      return SystemCalls.seek(fd, SystemCalls.ASK) - moved;
    }
  }

  private static final class Transfer extends ObservedCall {
    private final @Nullable End source;
    private final @Nullable End target;

    Transfer(HookState state, @Nullable End source, @Nullable End target) {
      super(state.events);
      this.source = source != null && source.file().included ? source : null;
      this.target = target;
    }

    @Override
    void returned(long moved, long ended) throws IOException {
      if (moved <= 0) {
        return;
      }
      long split = split(began, ended, source != null, target != null && target.file().included);
      if (source != null) {
        source.send(Operation.READ, moved, began, split);
      }
      if (target != null) {
        target.send(Operation.WRITE, moved, split, ended);
      }
    }
  }

  private static final class Copy extends ObservedCall {
    private final WatchedFiles files;
    private final int source;
    private final int target;

    Copy(HookState state, int source, int target) {
      super(state.events);
      this.files = state.files;
      this.source = source;
      this.target = target;
    }

    @Override
    void returned(long status, long ended) {
      // Otherwise the JDK tries again in another way.
      FileStatus written = status == 0 ? Stat.ofDescriptor(target) : null;
      if (written == null) {
        return;
      }
      NamedFile from = files.nameOf(source, false);
      NamedFile to = files.nameOf(target, true);
      long split = split(began, ended, from != null, to != null);
      if (from != null) {
        pass(from, Operation.READ, written.size(), written.size(), began, split);
      }
      if (to != null) {
        pass(to, Operation.WRITE, 0, written.size(), split, ended);
      } else {
        // Another thread may have opened the copy, by another name, while it was growing.
        NamedFile unnamed = new NamedFile(FileIdentity.of(written), "");
        events.send(
            events.consumer,
            events.newEvent(Operation.WRITE, unnamed, false),
            0,
            written.size(),
            split,
            ended);
      }
    }

    private void pass(
        NamedFile file, Operation operation, long size, long moved, long from, long until) {
      events.send(Operation.OPEN, file, 0, size, from, from);
      if (moved > 0) {
        FileEvent event = events.newEvent(operation, file, true);
        event.descriptor = SystemCalls.descriptor(operation == Operation.READ ? source : target);
        events.send(events.consumer, event, 0, moved, from, until);
      }
      events.send(Operation.CLOSE, file, 0, 0, until, until);
    }
  }
}
