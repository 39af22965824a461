package dev.iotrail.trace.internal.queue;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads the data documents of a Chronicle queue file as a plain stream. Chronicle's own tailer
 * needs JVM flags, is slow to start, and maps the file, so one that is cut short can crash it.
 */
final class QueueDocuments implements Closeable {
  private static final int NOT_COMPLETE = 1 << 31;
  private static final int METADATA = 1 << 30;
  private static final int LENGTH = METADATA - 1;

  private final InputStream in;
  private long position;

  QueueDocuments(InputStream in) {
    this.in = in;
  }

  /** Returns the next document, or null where the writer has stopped or has got to. */
  byte @Nullable [] next() throws IOException {
    while (true) {
      byte[] word = in.readNBytes(Integer.BYTES);
      if (word.length < Integer.BYTES) {
        return null;
      }
      int aligned = size(word) - Integer.BYTES;
      if (aligned < 0) {
        return null;
      }
      byte[] document = new byte[aligned];
      if (in.readNBytes(document, 0, aligned) < aligned) {
        throw new Damage("the file is cut short");
      }
      position += Integer.BYTES + aligned;
      if ((header(word) & METADATA) == 0) {
        return document;
      }
    }
  }

  /** The bytes of the document that starts with this word, with it; 0 if it is not yet whole. */
  static int size(byte[] word) throws Damage {
    int header = header(word);
    if (header == 0 || (header & NOT_COMPLETE) != 0) {
      return 0;
    }
    int length = header & LENGTH;
    if (length > Format.MAX_BATCH_BYTES) {
      throw new Damage("a batch claims an impossible length");
    }
    return Integer.BYTES + ((length + 3) & ~3);
  }

  private static int header(byte[] word) {
    return ByteBuffer.wrap(word).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** The end of the last whole document. */
  long position() {
    return position;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
