package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.TraceException;
import java.io.IOException;

/**
 * What a queue's first batch says.
 *
 * @param part 0 unless the run has rolled
 * @param partStartNanos since the start of the run
 */
record PartHeader(long process, long startEpochNanos, long part, long partStartNanos) {
  /** Leaves {@code batch} at the records that follow. */
  static PartHeader read(String name, Decoder batch) throws IOException {
    if (!batch.text().equals(Format.MAGIC)) {
      throw new Damage("its header is not iotrail's");
    }
    long version = batch.natural();
    if (version > Format.VERSION) {
      throw new TraceException(
          name
              + ": the trace has format version "
              + version
              + ", and this iotrail reads up to version "
              + Format.VERSION
              + "; upgrade iotrail");
    }
    if (batch.tag() != Format.RUN) {
      throw new Damage("its header has no run record");
    }
    Decoder run = batch.counted();
    long process = run.number();
    long start = run.number();
    return run.hasMore()
        ? new PartHeader(process, start, run.natural(), run.natural())
        : new PartHeader(process, start, 0, 0);
  }
}
