package dev.iotrail.agent.internal.hook;

import static dev.iotrail.agent.internal.hook.CachedFile.PASS;

import dev.iotrail.agent.internal.context.CallSite;
import java.io.FileDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Puts the cache in front of {@link Moves}. A read is offered to the cache first, and goes on to
 * the kernel if the cache passes or fails. A write always goes to the kernel, with the cache told
 * before and after.
 */
final class CachedMoves {
  /** In place of a position: the call uses the descriptor's own. */
  static final long IN_SEQUENCE = Long.MIN_VALUE;

  private static final long UNKNOWN_COUNT = -1;

  private CachedMoves() {}

  static long read(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position) {
    Watcher watcher = file.watcher;
    long result = PASS;
    if (file.served && call.accepts(bytes, start, length)) {
      try {
        result =
            position == IN_SEQUENCE
                ? serveInSequence(file, cached, fd, call, bytes, start, length)
                : serve(file, cached, fd, call, null, start, length, position);
      } catch (Throwable e) {
        watcher.failedBeforeCall(e);
      }
    }
    return result != PASS
        ? result
        : byKernel(file, fd, call, target, bytes, start, length, position);
  }

  static long write(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position) {
    if (!call.accepts(bytes, start, length) || !file.watcher.isActive()) {
      return byKernel(file, fd, call, target, bytes, start, length, position);
    }
    if (position != IN_SEQUENCE || !file.included) {
      return writeThrough(file, cached, fd, call, target, bytes, start, length, position);
    }
    synchronized (file) {
      return writeThrough(file, cached, fd, call, target, bytes, start, length, position);
    }
  }

  /** Leaves the kernel's offset behind. The monitor makes that one step, as it is in the kernel. */
  private static int serveInSequence(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      byte @Nullable [] bytes,
      long start,
      int length) {
    boolean returnsByte = call.returnsByte();
    synchronized (file) {
      long offset = file.position(fd, 0);
      byte[] to = returnsByte ? file.oneByte : bytes;
      int count =
          offset == OpenFile.UNKNOWN
              ? PASS
              : serve(file, cached, fd, call, to, start, length, offset);
      if (count <= 0) {
        return count;
      }
      file.position = offset + count;
      if (!file.kernelLags) {
        file.kernelLags = true;
      }
      return returnsByte ? file.oneByte[0] & 0xff : count;
    }
  }

  /** Returns what the native would, or {@link CachedFile#PASS}. */
  private static int serve(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      byte @Nullable [] bytes,
      long start,
      int length,
      long offset) {
    Watcher watcher = file.watcher;
    if (!watcher.mayServe()) {
      return PASS;
    }
    CallSite context = watcher.isRecording() ? file.context() : null;
    long began = context == null ? 0 : System.nanoTime();
    int count =
        call == NativeCall.SCATTER
            ? cached.scatter(fd, start, length, offset, context)
            : cached.read(fd, bytes, start, length, offset, context);
    if (context != null && count != PASS) {
      try {
        watcher.recordServed(file, offset, count, began, context);
      } catch (VirtualMachineError e) {
        watcher.unreported[0]++;
      }
    }
    return count == 0 ? NativeCall.END_OF_FILE : count;
  }

  private static long writeThrough(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position) {
    CachedFile.Write write = null;
    try {
      write = begin(file, cached, fd, call, bytes, start, length, position);
    } catch (Throwable e) {
      file.watcher.failedBeforeCall(e);
    }
    long count = UNKNOWN_COUNT;
    try {
      count = byKernel(file, fd, call, target, bytes, start, length, position);
      return count;
    } finally {
      try {
        end(file, cached, write, count);
      } catch (VirtualMachineError e) {
        file.watcher.unreported[0]++;
      }
      if (write != null) {
        write.over = true;
      }
    }
  }

  /** Null if it is not certain where the bytes go. */
  private static CachedFile.@Nullable Write begin(
      OpenFile file,
      CachedFile cached,
      FileDescriptor fd,
      NativeCall call,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position) {
    if (!file.tracked) {
      return null;
    }
    long offset = file.appends || position != IN_SEQUENCE ? position : file.position(fd, 0);
    if (file.appends) {
      offset = CachedFile.APPEND;
    } else if (offset < 0) {
      return null;
    }
    if (call == NativeCall.GATHER) {
      return cached.beginGather(start, length, offset);
    }
    return call.takesByte()
        ? cached.beginWrite(new byte[] {(byte) start}, 0, 1, offset)
        : cached.beginWrite(bytes, start, length, offset);
  }

  private static void end(
      OpenFile file, CachedFile cached, CachedFile.@Nullable Write write, long count) {
    try {
      if (write == null) {
        cached.changed();
      } else {
        write.end(count);
      }
    } catch (Throwable e) {
      file.watcher.failed(e);
    }
  }

  private static long byKernel(
      OpenFile file,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length,
      long position) {
    if (!file.included) {
      try {
        return call.invoke(target, bytes, start, length, position);
      } catch (Throwable e) {
        throw Moves.asThrownByJdk(e);
      }
    }
    return position == IN_SEQUENCE
        ? Moves.byKernelInSequence(file, fd, call, target, bytes, start, length)
        : Moves.byKernelAt(file, fd, call, start, length, position);
  }
}
