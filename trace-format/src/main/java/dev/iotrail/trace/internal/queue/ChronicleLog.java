package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.internal.queue.chronicle.Appender;
import dev.iotrail.trace.internal.queue.chronicle.ChronicleLoader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Appends batches to a Chronicle Queue, in space that is really there. */
final class ChronicleLog implements BatchLog {
  /** More than Chronicle writes around one document: its header, and at times an index. */
  private static final int MARGIN_BYTES = 16 * 1024;

  private final Path folder;
  private final ReservedFile metadata;
  private @Nullable ReservedFile queue;
  private @Nullable Appender appender;
  private long size;
  private boolean closed;

  private ChronicleLog(Path folder, ReservedFile metadata) {
    this.folder = folder;
    this.metadata = metadata;
  }

  static ChronicleLog create(Path folder) throws IOException {
    ReservedFile.createFolder(folder);
    return new ChronicleLog(folder, new ReservedFile(folder.resolve(Appender.METADATA_FILE)));
  }

  @Override
  public void append(byte[] bytes, int length) throws IOException {
    if (closed) {
      throw new IOException("the trace is closed");
    }
    ClassLoader callers = enter();
    try {
      if (appender == null || queue == null) {
        metadata.reserve(Appender.METADATA_BYTES);
        appender = ChronicleLoader.newAppender();
        appender.open(folder);
        // Only now: an appender that finds the file waits for someone to write its header.
        queue = new ReservedFile(folder.resolve(Appender.QUEUE_FILE));
      }
      queue.reserve(mappedUpTo(size + length + MARGIN_BYTES));
      size = appender.append(bytes, length);
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | AssertionError
        | InternalError e) {
      // The JVM turns a fault in mapped memory into an InternalError.
      throw new IOException("Chronicle Queue failed: " + rootCause(e), e);
    } finally {
      Thread.currentThread().setContextClassLoader(callers);
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    ClassLoader callers = enter();
    try (metadata;
        ReservedFile file = queue) {
      if (appender != null) {
        appender.close();
      }
      metadata.trim(ReservedFile.PAGE_BYTES);
      if (file != null) {
        file.trim((size + MARGIN_BYTES) / ReservedFile.PAGE_BYTES * ReservedFile.PAGE_BYTES);
      }
    } finally {
      Thread.currentThread().setContextClassLoader(callers);
    }
  }

  /** The length that Chronicle maps in order to write at {@code position}. */
  private static long mappedUpTo(long position) {
    return (position / Appender.CHUNK_BYTES + 1) * Appender.CHUNK_BYTES + Appender.OVERLAP_BYTES;
  }

  /** Chronicle looks for classes through the thread, which must not lead it to the host's. */
  private static ClassLoader enter() {
    ClassLoader callers = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(ChronicleLog.class.getClassLoader());
    return callers;
  }

  private static Throwable rootCause(Throwable thrown) {
    return thrown.getCause() == null ? thrown : rootCause(thrown.getCause());
  }
}
