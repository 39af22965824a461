package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.access.JdkAccess;
import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.SystemCalls;
import java.io.FileDescriptor;
import java.io.IOException;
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

  static @Nullable ObservedCall map(
      HookState state, FileDescriptor fd, MapMode mode, long position, long size) {
    OpenFile file = state.files.findIncluded(fd);
    if (file == null) {
      return null;
    }
    long[] transfer = TRANSFER.get();
    if (transfer != null && transfer[NOT_YET_MAPPED] != 0) {
      transfer[NOT_YET_MAPPED] = 0;
      return null;
    }
    return new FileCalls.Simple(file, Operation.MAP, position, size) {
      @Override
      void returned(long value, long ended) throws IOException {
        try {
          // First, or the device's reads for the weaving would be charged to it.
          super.returned(value, ended);
        } finally {
          // An empty mapping has no unmapper.
          if (state.mappings != null && result != null) {
            long skipped = Unmappers.FIELDS.pagePosition(result);
            state.mappings.mapped(
                Unmappers.FIELDS.address(result), skipped + size, file.name(), position - skipped);
          }
        }
      }
    };
  }

  static @Nullable ObservedCall mapForTransfer(
      HookState state, FileDescriptor fd, MapMode mode, long position) {
    if (state.files.findIncluded(fd) == null) {
      TRANSFER.remove();
    } else {
      TRANSFER.set(new long[] {SystemCalls.number(fd), position, 1});
    }
    return null;
  }

  static @Nullable ObservedCall unmapAfterTransfer(HookState state, MappedByteBuffer written) {
    long[] transfer = TRANSFER.get();
    TRANSFER.remove();
    OpenFile file =
        transfer == null ? null : state.files.descriptors.fileAt((int) transfer[NUMBER]);
    if (transfer == null || file == null || written.position() == 0) {
      return null;
    }
    return new FileCalls.Simple(file, Operation.READ, transfer[POSITION], written.position());
  }

  /** What the JDK knows of a mapping, which starts at the page before its first byte. */
  private interface Unmappers {
    Unmappers FIELDS =
        JdkAccess.bind(Unmappers.class, JdkAccess.type("sun.nio.ch.FileChannelImpl$Unmapper"));

    long address(Object unmapper);

    int pagePosition(Object unmapper);
  }
}
