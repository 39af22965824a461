package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.context.Contexts;
import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Performs and records every read and write of a watched file.
 *
 * <p>Before the native call, running out of stack is the application's own error, and nothing has
 * happened yet. After it the result must reach the application, so every further call is guarded.
 */
final class Moves {
  private Moves() {}

  /** Reads or writes at the descriptor's position. See {@link NativeCall#invoke}. */
  static long inSequence(
      OpenFile file,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length) {
    CachedFile cached = file.cached;
    if (cached == null) {
      return byKernelInSequence(file, fd, call, target, bytes, start, length);
    }
    return call.op == Op.READ
        ? CachedMoves.read(
            file, cached, fd, call, target, bytes, start, length, CachedMoves.IN_SEQUENCE)
        : CachedMoves.write(
            file, cached, fd, call, target, bytes, start, length, CachedMoves.IN_SEQUENCE);
  }

  /** Reads or writes at a given position, and leaves the descriptor's own alone. */
  static int at(
      OpenFile file, FileDescriptor fd, NativeCall call, long address, int length, long position) {
    CachedFile cached = file.cached;
    if (cached == null) {
      return byKernelAt(file, fd, call, address, length, position);
    }
    return (int)
        (call.op == Op.READ
            ? CachedMoves.read(file, cached, fd, call, fd, null, address, length, position)
            : CachedMoves.write(file, cached, fd, call, fd, null, address, length, position));
  }

  static long byKernelInSequence(
      OpenFile file,
      FileDescriptor fd,
      NativeCall call,
      Object target,
      byte @Nullable [] bytes,
      long start,
      int length) {
    boolean appending = file.appends && call.op == Op.WRITE;
    boolean returnsByte = call.returnsByte();
    long began = System.nanoTime();
    long result;
    long moved;
    long offset;
    // The kernel serializes these calls too; the lock only lets us know their order.
    synchronized (file) {
      try {
        offset = appending ? OpenFile.UNKNOWN : file.position(fd, began);
        file.settle(fd);
        // A call that throws may have moved some bytes.
        file.position = OpenFile.UNKNOWN;
        result = call.invoke(target, bytes, start, length, 0);
      } catch (Throwable e) {
        throw asThrownByJdk(e);
      }
      moved = result < 0 ? 0 : returnsByte ? 1 : result;
      if (appending) {
        try {
          offset = Kernel.seek(fd, Kernel.ASK) - moved;
        } catch (IOException | VirtualMachineError e) {
          offset = OpenFile.UNKNOWN;
        }
      }
      file.position = offset == OpenFile.UNKNOWN ? offset : offset + moved;
    }
    if (length > 0 && result >= NativeCall.END_OF_FILE) {
      try {
        file.watcher.record(call.op, file, offset, moved, began);
      } catch (VirtualMachineError e) {
        file.watcher.unreported[0]++;
      }
    }
    return result;
  }

  static int byKernelAt(
      OpenFile file, FileDescriptor fd, NativeCall call, long address, int length, long position) {
    long began = System.nanoTime();
    int result;
    try {
      result = (int) call.invoke(fd, null, address, length, position);
    } catch (Throwable e) {
      throw asThrownByJdk(e);
    }
    if (result >= NativeCall.END_OF_FILE) {
      int moved = result < 0 ? 0 : result;
      try {
        // On Linux such a descriptor appends whatever the position.
        long offset = file.appends && call.op == Op.WRITE ? Kernel.size(fd) - moved : position;
        file.watcher.record(call.op, file, offset, moved, began);
      } catch (IOException | VirtualMachineError e) {
        file.watcher.unreported[0]++;
      }
    }
    return result;
  }

  /** Throws what a native threw, without the agent's frames in its stack trace. */
  static RuntimeException asThrownByJdk(Throwable thrown) {
    if (thrown instanceof Exception) {
      Contexts.removeAgentFrames(thrown);
    }
    throw JdkAccess.rethrow(thrown);
  }
}
