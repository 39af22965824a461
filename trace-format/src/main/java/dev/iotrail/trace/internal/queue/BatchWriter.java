package dev.iotrail.trace.internal.queue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Gathers records into numbered, checksummed batches. */
final class BatchWriter {
  private static final int FULL_BYTES = 30 * 1024;

  private final BatchLog log;
  private final Encoder batch = new Encoder();
  private final Encoder body = new Encoder();
  private final CRC32C checksum = new CRC32C();
  private long sequence;
  private int emptySize;
  private boolean failed;

  BatchWriter(BatchLog log) {
    this.log = log;
    begin();
  }

  /** Returns the batch itself, for one record that has no length. */
  Encoder inline() throws IOException {
    if (batch.size() >= FULL_BYTES) {
      flush();
    }
    return batch;
  }

  /** Returns an empty body for the record that {@link #add} then adds. */
  Encoder body() {
    body.clear();
    return body;
  }

  void add(int tag) throws IOException {
    inline().tag(tag);
    batch.counted(body.array(), body.size());
  }

  void flush() throws IOException {
    if (batch.size() == emptySize) {
      return;
    }
    // Chronicle aligns documents. Padding here keeps every byte under the checksum.
    while (batch.size() % Integer.BYTES != 0) {
      batch.tag(Format.PADDING);
    }
    checksum.reset();
    checksum.update(batch.array(), Format.CHECKSUM_BYTES, batch.size() - Format.CHECKSUM_BYTES);
    ByteBuffer.wrap(batch.array()).order(ByteOrder.LITTLE_ENDIAN).putInt((int) checksum.getValue());
    // Later batches would refer to what a lost one defined, so the first failure ends the run.
    if (failed) {
      throw new IOException("an earlier write to the trace failed");
    }
    failed = true;
    log.append(batch.array(), batch.size());
    failed = false;
    begin();
  }

  boolean hasFailed() {
    return failed;
  }

  private void begin() {
    batch.clear();
    batch.fixed(0, Format.CHECKSUM_BYTES);
    batch.number(sequence++);
    emptySize = batch.size();
  }
}
