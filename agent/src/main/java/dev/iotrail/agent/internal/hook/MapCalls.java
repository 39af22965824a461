package dev.iotrail.agent.internal.hook;

import dev.iotrail.trace.Op;
import java.io.FileDescriptor;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import org.jspecify.annotations.Nullable;

/**
 * Observes memory mappings. Some transfers map their source and write from the mapping; that is
 * recorded as a read of the bytes that were written, and not as a map.
 */
final class MapCalls {
  private static final int NUMBER = 0;
  private static final int POSITION = 1;
  private static final int NOT_YET_MAPPED = 2;

  // A JDK type, so that a host thread never keeps the agent's class loader alive.
  private static final ThreadLocal<long[]> TRANSFER = new ThreadLocal<>();

  private MapCalls() {}

  static @Nullable Pending map(
      Watcher watcher, FileDescriptor fd, MapMode mode, long position, long size) {
    OpenFile file = watcher.included(fd);
    if (file == null) {
      return null;
    }
    long[] transfer = TRANSFER.get();
    if (transfer != null && transfer[NOT_YET_MAPPED] != 0) {
      transfer[NOT_YET_MAPPED] = 0;
      return null;
    }
    return new FileCalls.Simple(file, Op.MAP, position, size);
  }

  static @Nullable Pending mapForTransfer(
      Watcher watcher, FileDescriptor fd, MapMode mode, long position) {
    if (watcher.included(fd) == null) {
      TRANSFER.remove();
    } else {
      TRANSFER.set(new long[] {Kernel.number(fd), position, 1});
    }
    return null;
  }

  static @Nullable Pending unmapAfterTransfer(Watcher watcher, MappedByteBuffer written) {
    long[] transfer = TRANSFER.get();
    TRANSFER.remove();
    Slot slot = transfer == null ? null : watcher.descriptors.at((int) transfer[NUMBER]);
    if (transfer == null || slot == null || slot.file == null || written.position() == 0) {
      return null;
    }
    return new FileCalls.Simple(slot.file, Op.READ, transfer[POSITION], written.position());
  }
}
