package dev.iotrail.agent.internal.hook;

import java.io.FileDescriptor;
import java.io.IOException;

/**
 * Bodies for the JDK's {@code map0} and {@code unmap0}. Libraries such as Chronicle and Agrona call
 * those by reflection, so only there is every writable mapping seen to begin and to end.
 */
final class MapBodies {
  private MapBodies() {}

  static long map(
      Watcher watcher,
      FileDescriptor fd,
      int protection,
      long position,
      long length,
      boolean sync) {
    CachedFile.Mapping mapping = null;
    try {
      CachedFile cached = protection == MapNatives.READ_WRITE ? watcher.cached(fd) : null;
      mapping = cached == null ? null : cached.beginMapping(length);
    } catch (OutOfMemoryError e) {
      // The JDK collects garbage and tries again. Going on unseen would let stale bytes be read.
      throw e;
    } catch (Throwable e) {
      watcher.failedBeforeCall(e);
    }
    long address = -1;
    try {
      address = MapNatives.map(fd, protection, position, length, sync);
      return address;
    } catch (IOException e) {
      throw Moves.asThrownByJdk(e);
    } finally {
      try {
        if (mapping != null && address < 0) {
          mapping.end();
        } else if (mapping != null) {
          mapping.placedAt(address);
        }
      } catch (VirtualMachineError e) {
        // The file stays out of the cache.
      } catch (Throwable e) {
        watcher.failed(e);
      }
    }
  }

  static int unmap(Watcher watcher, long address, long length) {
    CachedFile.Mapping mapping = null;
    try {
      // Now, since another thread may get the address as soon as the call has freed it.
      mapping = watcher.cache == null ? null : watcher.cache.takeMapping(address, length);
    } catch (Throwable e) {
      watcher.failedBeforeCall(e);
    }
    int status;
    try {
      status = MapNatives.unmap(address, length);
    } catch (IOException e) {
      throw Moves.asThrownByJdk(e);
    }
    try {
      if (mapping != null) {
        mapping.end();
      }
    } catch (VirtualMachineError e) {
      // The file stays out of the cache.
    } catch (Throwable e) {
      watcher.failed(e);
    }
    return status;
  }
}
