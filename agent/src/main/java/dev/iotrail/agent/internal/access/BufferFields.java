package dev.iotrail.agent.internal.access;

import static dev.iotrail.agent.internal.access.UnsafeCalls.UNSAFE;

import java.nio.Buffer;
import java.nio.ByteBuffer;

/** Where a buffer's bytes are, as a place for {@link RawMemory}. */
public final class BufferFields {
  private static final long ADDRESS = UNSAFE.objectFieldOffset(Buffer.class, "address");
  private static final long SEGMENT = UNSAFE.objectFieldOffset(Buffer.class, "segment");

  private BufferFields() {}

  /** Whether it is a view of a memory segment, whose arena another thread may close. */
  public static boolean hasSegment(ByteBuffer buffer) {
    return UNSAFE.getReference(buffer, SEGMENT) != null;
  }

  /** The address of a direct buffer's first byte, or the offset of a heap buffer's in its array. */
  public static long start(ByteBuffer buffer) {
    return UNSAFE.getLong(buffer, ADDRESS);
  }
}
