package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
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

  static @Nullable Pending transferTo(
      Watcher watcher, FileDescriptor source, long position, long count, FileDescriptor target)
      throws IOException {
    Pending recorder =
        transfer(watcher, end(watcher, source, position), end(watcher, target, IN_SEQUENCE));
    return CacheCalls.changing(watcher, watcher.cached(target), recorder);
  }

  static @Nullable Pending transferFrom(
      Watcher watcher, FileDescriptor source, FileDescriptor target, long position)
      throws IOException {
    Pending recorder =
        transfer(watcher, end(watcher, source, IN_SEQUENCE), end(watcher, target, position));
    return CacheCalls.changing(watcher, watcher.cached(target), recorder);
  }

  /** {@code Files.copy}, whose descriptors are bare numbers that no other hook sees. */
  static @Nullable Pending copy(Watcher watcher, int target, int source) {
    return watcher.watchesThisThread() ? new Copy(watcher, source, target) : null;
  }

  private static @Nullable End end(Watcher watcher, FileDescriptor fd, long position)
      throws IOException {
    OpenFile file = watcher.included(fd);
    if (file == null) {
      return null;
    }
    if (position == IN_SEQUENCE) {
      file.leaveOffsetToKernel(fd);
    }
    return new End(file, fd, position);
  }

  private static @Nullable Pending transfer(
      Watcher watcher, @Nullable End source, @Nullable End target) {
    return source == null && target == null ? null : new Transfer(watcher, source, target);
  }

  /** When the read ends and the write begins. */
  private static long split(long began, long ended, boolean reads, boolean writes) {
    return !reads ? began : !writes ? ended : began + (ended - began) / 2;
  }

  private record End(OpenFile file, FileDescriptor fd, long position) {
    long offset(long moved) throws IOException {
      if (position != IN_SEQUENCE) {
        return position;
      }
      file.leaveOffsetToKernel(fd);
      return Kernel.seek(fd, Kernel.ASK) - moved;
    }
  }

  private static final class Transfer extends Pending {
    private final @Nullable End source;
    private final @Nullable End target;

    Transfer(Watcher watcher, @Nullable End source, @Nullable End target) {
      super(watcher);
      this.source = source;
      this.target = target;
    }

    @Override
    void returned(long moved, long ended) throws IOException {
      if (moved <= 0) {
        return;
      }
      long split = split(began, ended, source != null, target != null);
      if (source != null) {
        watcher.record(Op.READ, source.file().name, source.offset(moved), moved, began, split);
      }
      if (target != null) {
        watcher.record(Op.WRITE, target.file().name, target.offset(moved), moved, split, ended);
      }
    }
  }

  private static final class Copy extends Pending {
    private final int source;
    private final int target;

    Copy(Watcher watcher, int source, int target) {
      super(watcher);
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
      if (watcher.cache != null && watcher.holdsBytes()) {
        // Another thread may have opened the copy while it was growing.
        watcher.cache.open(written, null).changed();
      }
      NamedFile from = name(source);
      NamedFile to = name(target);
      long split = split(began, ended, from != null, to != null);
      if (from != null) {
        pass(from, Op.READ, written.size(), written.size(), began, split);
      }
      if (to != null) {
        pass(to, Op.WRITE, 0, written.size(), split, ended);
      }
    }

    private void pass(NamedFile file, Op op, long size, long moved, long from, long until) {
      watcher.record(Op.OPEN, file, 0, size, from, from);
      if (moved > 0) {
        watcher.record(op, file, 0, moved, from, until);
      }
      watcher.record(Op.CLOSE, file, 0, 0, until, until);
    }

    private @Nullable NamedFile name(int number) {
      Admission.Admitted admitted = new Admission(watcher, number, null).admitted();
      if (admitted == null) {
        return null;
      }
      Inode inode = watcher.inodes.identify(admitted.status(), number == target);
      return new NamedFile(inode.identity, admitted.path());
    }
  }
}
