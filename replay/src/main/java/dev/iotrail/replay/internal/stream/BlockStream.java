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
  private final String name;
  private final StreamOptions options;
  private final BlockTable table;
  private final WordLog log;
  private final StreamContents contents;
  private final TraceFacts facts;
  private final boolean keyed;
  private final boolean recorded;
  private @Nullable NextUses nextUses;

  private BlockStream(
      String name,
      StreamOptions options,
      BlockTable table,
      WordLog log,
      StreamContents contents,
      EventSource source) {
    this.name = name;
    this.options = options;
    this.table = table;
    this.log = log;
    this.contents = contents;
    this.facts = source.facts();
    this.keyed = source.keyed();
    this.recorded = TraceLoader.isRecording(source);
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
              ? new KeyEncoder(table, log).encode(name, keys, progress)
              : new EventEncoder(options, table, log).encode(source, tap, progress);
      return new BlockStream(name, options, table, log, contents, source);
    } catch (Failure e) {
      log.close();
      throw Failure.of(name + ": " + e.getMessage());
    } catch (IOException | RuntimeException | Error e) {
      log.close();
      throw e;
    }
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

  public Legend legend() {
    return contents.legend();
  }

  public TraceFacts facts() {
    return facts;
  }

  /** Whether the trace's requests were keys rather than bytes. */
  public boolean keyed() {
    return keyed;
  }

  /** Whether the trace is one of our own recordings. */
  public boolean recorded() {
    return recorded;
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
