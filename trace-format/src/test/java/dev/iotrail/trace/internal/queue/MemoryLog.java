package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.internal.Traces;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Frames batches as a queue file does, in memory. */
final class MemoryLog implements BatchLog {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  @Override
  public void append(byte[] bytes, int length) {
    file.writeBytes(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(length).array());
    file.write(bytes, 0, length);
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public void close() {}

  byte[] bytes() {
    return file.toByteArray();
  }

  static Traces.Read read(byte[]... runs) throws IOException {
    MergedRuns merged = new MergedRuns();
    for (byte[] run : runs) {
      merged.add("run", new ByteArrayInputStream(run));
    }
    return Traces.read(merged);
  }

  /** Starts a run with slot 0 of each kind defined. */
  QueueWriter writer(long pid, long startEpochNanos) throws IOException {
    QueueWriter writer = new QueueWriter(this, pid, startEpochNanos);
    defineSlotZero(writer);
    return writer;
  }

  static void defineSlotZero(QueueWriter writer) throws IOException {
    writer.defineFile(0, 1, 2, 0, 0, "/data");
    writer.defineThread(0, 1, "main");
    writer.defineContext(0, 7, List.of(new Frame("app.Main", "main", "Main.java", 3)));
  }
}
