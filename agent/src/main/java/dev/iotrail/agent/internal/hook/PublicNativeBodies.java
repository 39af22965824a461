package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.SyncFailedException;
import org.jspecify.annotations.Nullable;

/**
 * Bodies for the natives that applications call directly, so that there is no call site in the JDK
 * to rewrite. Each makes the same system calls and throws the same exceptions as the original, for
 * every descriptor, even after the hooks have stopped.
 */
final class PublicNativeBodies {
  private PublicNativeBodies() {}

  /** {@code RandomAccessFile.setLength}, until JDK 21. */
  static void setLength(HookState state, FileDescriptor fd, long size) {
    ObservedCall observed = null;
    try {
      observed = FileCalls.setLength(state, fd, size);
    } catch (Throwable e) {
      state.failedBeforeCall(e);
    }
    try {
      requireOpen(fd);
      long position = SystemCalls.seek(fd, SystemCalls.ASK);
      SystemCalls.truncate(fd, size);
      long end = SystemCalls.size(fd);
      if (position > end) {
        SystemCalls.seek(fd, end);
      }
    } catch (IOException e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
    finish(observed);
  }

  /** {@code FileDescriptor.sync}, until JDK 21. */
  static void sync(HookState state, FileDescriptor fd) {
    ObservedCall observed = null;
    try {
      observed = FileCalls.sync(state, fd);
    } catch (Throwable e) {
      state.failedBeforeCall(e);
    }
    try {
      SystemCalls.sync(fd);
    } catch (IOException e) {
      throw ReadWriteInterceptor.asThrownByJdk(new SyncFailedException("sync failed"));
    }
    finish(observed);
  }

  /** {@code RandomAccessFile.getFilePointer}. */
  static long position(HookState state, FileDescriptor fd) {
    try {
      requireOpen(fd);
      OpenFile file = state.files.findIncluded(fd);
      if (file != null) {
        synchronized (file) {
          if (file.kernelLags) {
            return file.position;
          }
        }
      }
      return SystemCalls.seek(fd, SystemCalls.ASK);
    } catch (IOException e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
  }

  private static void requireOpen(FileDescriptor fd) throws IOException {
    if (!fd.valid()) {
      throw new IOException("Stream Closed");
    }
  }

  private static void finish(@Nullable ObservedCall observed) {
    if (observed != null) {
      observed.accept(null, 0);
    }
  }
}
