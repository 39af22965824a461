package dev.iotrail.trace.internal.queue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;

/** Appends batches to a Chronicle Queue. */
final class ChronicleLog implements BatchLog {
  private final SingleChronicleQueue queue;
  private final ExcerptAppender appender;
  private long size;

  private ChronicleLog(Path folder) {
    queue =
        SingleChronicleQueueBuilder.binary(folder)
            .blockSize(512 * 1024)
            .timeProvider(() -> 0)
            .build();
    appender = queue.createAppender();
  }

  static ChronicleLog create(Path folder) throws IOException {
    Files.createDirectories(folder);
    return new ChronicleLog(folder);
  }

  @Override
  public void append(byte[] bytes, int length) {
    try (DocumentContext document = appender.writingDocument()) {
      document.wire().bytes().write(bytes, 0, length);
    }
    size += length + Integer.BYTES;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() {
    appender.close();
    queue.close();
  }
}
