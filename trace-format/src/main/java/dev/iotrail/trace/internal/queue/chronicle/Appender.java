package dev.iotrail.trace.internal.queue.chronicle;

import java.nio.file.Path;

/** Chronicle's appender, as seen from outside its class loader. */
public interface Appender extends AutoCloseable {
  /** Chronicle maps a queue file one chunk at a time, each with an overlap into the next. */
  int CHUNK_BYTES = 256 * 1024;

  int OVERLAP_BYTES = CHUNK_BYTES / 4;
  int METADATA_BYTES = 128 * 1024;
  String METADATA_FILE = "metadata.cq4t";

  /** The clock that names queue files is held at 0, so a run is one file however long it lasts. */
  String QUEUE_FILE = "19700101F.cq4";

  void open(Path folder);

  /** Appends one document, and returns the position in the queue file where it ends. */
  long append(byte[] bytes, int length);

  @Override
  void close();
}
