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

  private static final int PAGE_BYTES = 4096;

  private @Nullable ReservedFile metadata;
  private @Nullable ReservedFile queue;
  private @Nullable Appender appender;
  private long size;

  private ChronicleLog() {}

  static ChronicleLog create(Path folder) throws IOException {
    ChronicleLog log = new ChronicleLog();
    try {
      log.open(folder);
      return log;
    } catch (IOException e) {
      log.close();
      throw e;
    }
  }

  private void open(Path folder) throws IOException {
    ReservedFile.createFolder(folder);
    metadata = new ReservedFile(folder.resolve(Appender.METADATA_FILE));
    metadata.reserve(Appender.METADATA_BYTES);
    ClassLoader callers = enter();
    try {
      appender = ChronicleLoader.newAppender();
      appender.open(folder);
      // Not earlier: Chronicle would take an empty file for another writer's, and wait for it.
      queue = new ReservedFile(folder.resolve(Appender.QUEUE_FILE));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError | AssertionError e) {
      throw new IOException("Chronicle Queue did not start: " + rootCause(e), e);
    } finally {
      Thread.currentThread().setContextClassLoader(callers);
    }
  }

  @Override
  public void append(byte[] bytes, int length) throws IOException {
    if (queue == null || appender == null) {
      throw new IOException("the trace is closed");
    }
    queue.reserve(mappedUpTo(size + length + MARGIN_BYTES));
    ClassLoader callers = enter();
    try {
      size = appender.append(bytes, length);
    } catch (RuntimeException | InternalError e) {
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
    ClassLoader callers = enter();
    try (ReservedFile table = metadata;
        ReservedFile documents = queue) {
      if (appender != null) {
        appender.close();
      }
      if (table != null) {
        table.trim(PAGE_BYTES);
      }
      if (documents != null) {
        documents.trim((size + MARGIN_BYTES) / PAGE_BYTES * PAGE_BYTES);
      }
    } finally {
      appender = null;
      metadata = null;
      queue = null;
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
