package dev.iotrail.replay.internal.stream;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.KeySource;
import dev.iotrail.trace.internal.TraceFacts;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A trace as references to numbered blocks: parsed once, and then read by any number of cursors on
 * any threads. Its memory follows the distinct blocks; its length goes to a temporary file.
 */
public final class BlockStream implements Closeable {
  private record Origin(TraceFacts facts, boolean keyed, boolean recorded) {}

  private final String name;
  private final StreamOptions options;
  private final BlockTable table;
  private final WordLog log;
  private final StreamContents contents;
  private final Origin origin;
  private @Nullable NextUses nextUses;

  private BlockStream(
      String name,
      StreamOptions options,
      BlockTable table,
      WordLog log,
      StreamContents contents,
      Origin origin) {
    this.name = name;
    this.options = options;
    this.table = table;
    this.log = log;
    this.contents = contents;
    this.origin = origin;
  }

  /** Reads the source to its end, and leaves it open. */
  public static BlockStream read(String name, EventSource source, StreamOptions options)
      throws IOException {
    return read(name, source, options, EventTap.NONE, events -> {});
  }

  /** The same, telling {@code progress} now and then how many more events were read. */
  public static BlockStream read(
      String name, EventSource source, StreamOptions options, EventTap tap, LongConsumer progress)
      throws IOException {
    BlockTable table = new BlockTable(options.limits().distinctBlocks());
    WordLog log = new WordLog(options.limits());
    try {
      StreamContents contents =
          source instanceof KeySource keys
              ? new KeyEncoder(options.sample(), table, log).encode(name, keys, progress)
              : new EventEncoder(options, table, log).encode(source, tap, progress);
      Origin origin = new Origin(source.facts(), source.keyed(), TraceLoader.isRecording(source));
      return new BlockStream(name, options, table, log, contents, origin);
    } catch (Failure e) {
      log.close();
      throw Failure.of(name + ": " + e.getMessage());
    } catch (IOException | RuntimeException | Error e) {
      log.close();
      throw e;
    }
  }

  /**
   * A new stream, for the caller to close, with only a sample of this one's blocks. A {@code Sweep}
   * of it takes the whole trace's capacities and gives estimates for the whole trace, without
   * read-ahead or a device. Its cursors show the sample itself, under this stream's legend.
   */
  public BlockStream sampled(BlockSample sample) throws IOException {
    if (!sample().isAll()) {
      throw new IllegalStateException(name + " is a sample already");
    }
    BlockTable fewer = new BlockTable(options.limits().distinctBlocks());
    WordLog shorter = new WordLog(options.limits());
    try {
      long kept = new StreamSampler(fewer, shorter).copy(this, sample);
      return new BlockStream(
          name, options.with(sample), fewer, shorter, contents.sampled(kept), origin);
    } catch (RuntimeException | Error e) {
      shorter.close();
      throw e;
    }
  }

  /** Which of the trace's blocks the stream holds. */
  public BlockSample sample() {
    return options.sample();
  }

  /** Unless the stream is a sample, these figures are its own. */
  public WholeTrace whole() {
    return contents.whole();
  }

  public ReferenceCursor cursor() {
    return new ReferenceCursor(log, table, contents.extents(), null);
  }

  /** A cursor that also knows each reference's next use. The first call works them out. */
  public synchronized ReferenceCursor cursorWithNextUses() {
    if (nextUses == null) {
      nextUses = new NextUses(log, table.size(), references(), options.limits());
    }
    return new ReferenceCursor(log, table, contents.extents(), nextUses.reader());
  }

  public String name() {
    return name;
  }

  public StreamOptions options() {
    return options;
  }

  public int blockSize() {
    return options.blockSize();
  }

  /** Shared by every cursor, so only to be read. */
  public BlockTable blocks() {
    return table;
  }

  public int distinctBlocks() {
    return table.size();
  }

  public long references() {
    return contents.references();
  }

  public long events() {
    return contents.events();
  }

  /** How many times a file was mapped into memory. */
  public long maps() {
    return contents.maps();
  }

  /** The trace's time outside read calls; 0 if it has no times. */
  public long computeNanos() {
    return contents.computeNanos();
  }

  /** Whether another reference or an invalidation ever comes between a block and its repeat. */
  public boolean hasInterruptedRepeats() {
    return contents.interruptedRepeats();
  }

  public Legend legend() {
    return contents.legend();
  }

  public TraceFacts facts() {
    return origin.facts();
  }

  /** Whether the trace's requests were keys rather than bytes. */
  public boolean keyed() {
    return origin.keyed();
  }

  /** Whether the trace is one of our own recordings. */
  public boolean recorded() {
    return origin.recorded();
  }

  @Override
  public synchronized void close() throws IOException {
    try (log) {
      if (nextUses != null) {
        nextUses.close();
      }
    }
  }
}
