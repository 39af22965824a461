package dev.iotrail.agent.internal.hook;

import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.EventDispatcher;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.Operation;
import dev.iotrail.agent.internal.kernel.MapNatives;
import java.io.FileDescriptor;
import java.io.IOException;

/**
 * Bodies for the JDK's {@code map0} and {@code unmap0}. Libraries such as Chronicle and Agrona call
 * those by reflection, so only there is every writable mapping seen to begin and to end.
 */
final class MapNativeBodies {
  private MapNativeBodies() {}

  static long map(
      HookState state,
      FileDescriptor fd,
      int protection,
      long position,
      long length,
      boolean sync) {
    OpenFile file = protection == MapNatives.READ_WRITE ? state.files.find(fd) : null;
    FileEvent event = null;
    try {
      if (file != null && state.events.isActive()) {
        event = file.newEvent(Operation.MAP_WRITABLE);
        event.requested = length;
        file.consumer.before(event);
      }
    } catch (OutOfMemoryError e) {
      // The JDK collects garbage and tries again. Going on unseen would let stale bytes be read.
      throw e;
    } catch (Throwable e) {
      state.failedBeforeCall(e);
    }
    try {
      long address = MapNatives.map(fd, protection, position, length, sync);
      if (event != null) {
        event.address = address;
      }
      return address;
    } catch (IOException e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    } finally {
      try {
        if (file != null && event != null) {
          state.events.finish(file.consumer, event);
        }
      } catch (StackOverflowError | OutOfMemoryError e) {
        // The file stays out of the cache.
      }
    }
  }

  static int unmap(HookState state, long address, long length) {
    FileEvent event = null;
    try {
      event = state.events.newEvent(Operation.UNMAP, EventDispatcher.NO_FILE, false);
      event.address = address;
      event.requested = length;
      state.events.consumer.before(event);
    } catch (Throwable e) {
      state.failedBeforeCall(e);
    }
    int status;
    try {
      status = MapNatives.unmap(address, length);
    } catch (IOException e) {
      throw ReadWriteInterceptor.asThrownByJdk(e);
    }
    try {
      if (event != null) {
        state.events.finish(state.events.consumer, event);
      }
    } catch (StackOverflowError | OutOfMemoryError e) {
      // The file stays out of the cache.
    }
    return status;
  }
}
