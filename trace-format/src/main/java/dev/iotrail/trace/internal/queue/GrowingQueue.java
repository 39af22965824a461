package dev.iotrail.trace.internal.queue;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * A queue file that another process may be writing. It gives only whole documents, and after its
 * end it may give more.
 */
final class GrowingQueue extends InputStream {
  private final RandomAccessFile file;
  private ByteBuffer document = ByteBuffer.allocate(0);
  private long position;

  GrowingQueue(Path queue) throws IOException {
    file = new RandomAccessFile(queue.toFile(), "r");
  }

  /** Moves past every whole document, and returns whether there was any. */
  boolean skipToEnd() throws IOException {
    long start = position;
    for (int size = sizeOfNext(); size > 0; size = sizeOfNext()) {
      position += size;
    }
    return position > start;
  }

  @Override
  public int read() throws IOException {
    return fill() ? Byte.toUnsignedInt(document.get()) : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0 || !fill()) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, document.remaining());
    document.get(bytes, offset, count);
    return count;
  }

  /** Chronicle writes a document's header last, so the rest is read after it. */
  private boolean fill() throws IOException {
    int size = document.hasRemaining() ? 0 : sizeOfNext();
    if (size > 0) {
      byte[] bytes = new byte[size];
      file.seek(position);
      try {
        file.readFully(bytes);
      } catch (EOFException e) {
        throw new Damage("the file is cut short");
      }
      // A header that was read while it was being written may have been half of each value.
      if (QueueDocuments.size(bytes) == size) {
        position += size;
        document = ByteBuffer.wrap(bytes);
      }
    }
    return document.hasRemaining();
  }

  private int sizeOfNext() throws IOException {
    byte[] header = new byte[Integer.BYTES];
    file.seek(position);
    return file.read(header) < header.length ? 0 : QueueDocuments.size(header);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
