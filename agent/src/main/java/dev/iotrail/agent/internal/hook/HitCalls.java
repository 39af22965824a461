package dev.iotrail.agent.internal.hook;

import static dev.iotrail.agent.internal.event.HitSource.MISS;
import static dev.iotrail.agent.internal.weave.HookSite.DECLINED;

import dev.iotrail.agent.internal.access.BufferFields;
import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.descriptor.OpenFile;
import dev.iotrail.agent.internal.event.HitSource;
import java.io.FileDescriptor;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * The short way for a read whose bytes are all in the cache. A channel's read is taken above the
 * JDK's temporary direct buffer, so a heap buffer is filled by one copy.
 *
 * <p>Anything unusual is declined and goes on to {@link ReadWriteInterceptor}, so every exception
 * is still the JDK's own.
 */
final class HitCalls {
  /** What the JDK passes in place of a position. */
  private static final long AT_OWN_POSITION = -1;

  private HitCalls() {}

  /** Stands before a positional read, whose channel has been found open and readable. */
  static int readAt(
      OpenFile file, FileDescriptor fd, FileChannel channel, ByteBuffer to, long position) {
    // An interrupt must close the channel.
    return !suits(file, to) || Thread.currentThread().isInterrupted()
        ? DECLINED
        : fill(file, to, position);
  }

  /** Stands before a read at the channel's position, inside the channel's own guards. */
  static int read(OpenFile file, FileDescriptor fd, @Nullable ByteBuffer to, long position) {
    if (position != AT_OWN_POSITION || to == null || !suits(file, to)) {
      return DECLINED;
    }
    synchronized (file) {
      int count = fill(file, to, file.position);
      if (count != DECLINED) {
        file.position += count;
        if (!file.kernelLags) {
          file.kernelLags = true;
        }
      }
      return count;
    }
  }

  /** A stream's read into an array. Returns the count, or {@link HitSource#MISS}. */
  static int readBytes(OpenFile file, byte @Nullable [] to, int start, int length) {
    if (file.hits == null || to == null || start < 0 || length > to.length - start) {
      return MISS;
    }
    synchronized (file) {
      int count = copy(file, file.position, length, to, RawMemory.offsetOf(to, start));
      if (count != MISS) {
        file.position += count;
        if (!file.kernelLags) {
          file.kernelLags = true;
        }
      }
      return count;
    }
  }

  /** A stream's read of one byte. Returns the byte, or {@link HitSource#MISS}. */
  static int readByte(OpenFile file) {
    if (file.hits == null) {
      return MISS;
    }
    synchronized (file) {
      return readBytes(file, file.oneByte, 0, 1) == MISS ? MISS : file.oneByte[0] & 0xff;
    }
  }

  private static boolean suits(OpenFile file, ByteBuffer to) {
    return !BufferFields.hasSegment(to) && file.hits != null && !to.isReadOnly();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Its start includes the offset in the array.
  private static int fill(OpenFile file, ByteBuffer to, long offset) {
    // Each is read once, so the copy stays inside the buffer whatever another thread does to it.
    int start = to.position();
    int length = to.limit() - start;
    byte[] array = to.isDirect() ? null : to.array();
    int count;
    try {
      count = copy(file, offset, length, array, BufferFields.start(to) + start);
    } finally {
      Reference.reachabilityFence(to);
    }
    if (count == MISS) {
      return DECLINED;
    }
    to.position(start + count);
    return count;
  }

  private static int copy(
      OpenFile file, long offset, int length, @Nullable Object base, long address) {
    HitSource hits = file.hits;
    try {
      return hits != null && offset >= 0 && length > 0 && file.events.mayAnswer()
          ? hits.hit(offset, length, base, address, file.events.contexts)
          : MISS;
    } catch (Throwable e) {
      file.events.failedBeforeCall(e);
      return MISS;
    }
  }
}
