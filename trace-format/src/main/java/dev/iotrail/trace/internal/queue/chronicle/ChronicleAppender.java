package dev.iotrail.trace.internal.queue.chronicle;

import java.nio.file.Path;
import java.util.Objects;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.jspecify.annotations.Nullable;

/** The only class that calls Chronicle. {@link ChronicleLoader} loads it beside Chronicle's own. */
public final class ChronicleAppender implements Appender {
  // A small index keeps a small trace small. This one holds 512 * 512 * 4096 batches.
  private static final int INDEX_COUNT = 512;
  private static final int INDEX_SPACING = 4096;

  private @Nullable SingleChronicleQueue queue;
  private @Nullable ExcerptAppender appender;

  @Override
  public void open(Path folder) {
    queue =
        SingleChronicleQueueBuilder.binary(folder.toFile())
            .rollCycle(RollCycles.FAST_DAILY)
            .timeProvider(() -> 0)
            .blockSize(CHUNK_BYTES)
            .indexCount(INDEX_COUNT)
            .indexSpacing(INDEX_SPACING)
            .build();
    appender = queue.createAppender();
    appender.singleThreadedCheckDisabled(true);
  }

  @Override
  public long append(byte[] bytes, int length) {
    try (DocumentContext document = Objects.requireNonNull(appender).writingDocument()) {
      return Objects.requireNonNull(document.wire())
          .bytes()
          .write(bytes, 0, length)
          .writePosition();
    }
  }

  @Override
  public void close() {
    if (appender != null) {
      appender.close();
    }
    if (queue != null) {
      queue.close();
    }
  }
}
