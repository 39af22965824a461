package dev.iotrail.trace.internal.queue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes the start of a queue byte for byte as Chronicle would, and leaves it for Chronicle to
 * continue. Loading Chronicle takes half a second, which a short run would spend after its main.
 */
final class QueueStart {
  /** Too little for as many batches as would need a second entry in the queue's index. */
  static final int LIMIT_BYTES = 48 * 1024;

  /** Where the queue's header keeps the position and the number of its last document. */
  private static final int LAST_DOCUMENT_AT = 0x40;

  private final ReservedFile queue;
  private long size;
  private long documents;

  /** The two resources are what Chronicle writes before the first document. */
  QueueStart(ReservedFile metadata, ReservedFile queue) throws IOException {
    this.queue = queue;
    metadata.write(0, resource("metadata-start.bin"));
    byte[] start = resource("queue-start.bin");
    queue.write(0, start);
    size = start.length;
  }

  boolean hasRoomFor(int length) {
    return size + Integer.BYTES + length <= LIMIT_BYTES;
  }

  /** Returns where the document ends. Its length goes in last, so a reader sees all or nothing. */
  long append(byte[] bytes, int length) throws IOException {
    queue.write(size + Integer.BYTES, Arrays.copyOf(bytes, length));
    queue.write(size, buffer(Integer.BYTES).putInt(length).array());
    queue.write(
        LAST_DOCUMENT_AT,
        buffer(2 * Long.BYTES).putLong(size).putLong(size << Integer.SIZE | documents++).array());
    size += Integer.BYTES + length;
    return size;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = QueueStart.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the jar lacks " + name);
      }
      return in.readAllBytes();
    }
  }
}
