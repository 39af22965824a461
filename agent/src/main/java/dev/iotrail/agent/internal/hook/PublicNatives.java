package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.io.IOException;
import java.io.SyncFailedException;
import org.jspecify.annotations.Nullable;

/**
 * Bodies for the natives that applications call directly, so that there is no call site in the JDK
 * to rewrite. Each makes the same system calls and throws the same exceptions as the original, for
 * every descriptor, even after the hooks have stopped.
 */
final class PublicNatives {
  private PublicNatives() {}

  /** {@code RandomAccessFile.setLength}, until JDK 21. */
  static void setLength(Watcher watcher, FileDescriptor fd, long size) {
    Pending pending = null;
    try {
      pending = FileCalls.setLength(watcher, fd, size);
    } catch (Throwable e) {
      watcher.failedBeforeCall(e);
    }
    try {
      requireOpen(fd);
      long position = Kernel.seek(fd, Kernel.ASK);
      Kernel.truncate(fd, size);
      long end = Kernel.size(fd);
      if (position > end) {
        Kernel.seek(fd, end);
      }
    } catch (IOException e) {
      throw Moves.asThrownByJdk(e);
    }
    finish(pending);
  }

  /** {@code FileDescriptor.sync}, until JDK 21. */
  static void sync(Watcher watcher, FileDescriptor fd) {
    Pending pending = null;
    try {
      pending = FileCalls.sync(watcher, fd);
    } catch (Throwable e) {
      watcher.failedBeforeCall(e);
    }
    try {
      Kernel.sync(fd);
    } catch (IOException e) {
      throw Moves.asThrownByJdk(new SyncFailedException("sync failed"));
    }
    finish(pending);
  }

  /** {@code RandomAccessFile.getFilePointer}. */
  static long position(Watcher watcher, FileDescriptor fd) {
    try {
      requireOpen(fd);
      OpenFile file = watcher.included(fd);
      if (file != null) {
        synchronized (file) {
          if (file.kernelLags) {
            return file.position;
          }
        }
      }
      return Kernel.seek(fd, Kernel.ASK);
    } catch (IOException e) {
      throw Moves.asThrownByJdk(e);
    }
  }

  private static void requireOpen(FileDescriptor fd) throws IOException {
    if (!fd.valid()) {
      throw new IOException("Stream Closed");
    }
  }

  private static void finish(@Nullable Pending pending) {
    if (pending != null) {
      pending.accept(null, 0);
    }
  }
}
