package dev.iotrail.trace.internal.queue;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Checks each batch's number and checksum. */
final class BatchReader implements Closeable {
  private final QueueDocuments documents;
  private final CRC32C checksum = new CRC32C();
  private long sequence;

  BatchReader(InputStream queueFile) {
    documents = new QueueDocuments(queueFile);
  }

  /** Returns the records of the next batch, or null if there is none. */
  @Nullable Decoder next() throws IOException {
    byte[] bytes = documents.next();
    if (bytes == null) {
      return null;
    }
    Decoder batch = new Decoder(bytes, 0, bytes.length);
    long expected = batch.fixed(Format.CHECKSUM_BYTES);
    checksum.reset();
    checksum.update(bytes, Format.CHECKSUM_BYTES, bytes.length - Format.CHECKSUM_BYTES);
    if (checksum.getValue() != expected) {
      throw new Damage("a batch fails its checksum");
    }
    if (batch.number() != sequence++) {
      throw new Damage("a batch is missing");
    }
    return batch;
  }

  long position() {
    return documents.position();
  }

  @Override
  public void close() throws IOException {
    documents.close();
  }
}
