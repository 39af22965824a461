package dev.iotrail.trace.internal.queue;

import java.io.Closeable;
import java.io.IOException;

/** Where a run's batches are kept, each as one document. */
interface BatchLog extends Closeable {
  void append(byte[] bytes, int length) throws IOException;

  /** The bytes used so far, with the log's own. */
  long size();
}
