package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes one run as a series of parts, and deletes the oldest to stay near a size. A part defines
 * again whatever its events use, so that it outlives those before it. For one thread at a time.
 */
public final class RollingWriter implements TraceSink {
  /** Below this, the space that a growing queue reserves would break the bound. */
  public static final long SMALLEST_KEEP = 1 << 20;

  private static final int PARTS = 8;

  /** A growing queue's reserved space, the batch that takes it past its size, and the folders. */
  private static final long MARGIN_BYTES = 600 * 1024;

  /** An event may be written this long after a later sample. */
  private static final long IDLE_NANOS = 1_000_000_000L;

  /** Opens the queue of a part. */
  interface Logs {
    BatchLog create(Path part) throws IOException;
  }

  private interface Definition {
    void writeTo(QueueWriter part) throws IOException;
  }

  /** The latest definition in each slot, and whether the current part has it. */
  private final class Table {
    private final List<@Nullable Definition> definitions = new ArrayList<>();
    private final BitSet written = new BitSet();

    void define(int slot, Definition definition) {
      while (definitions.size() <= slot) {
        definitions.add(null);
      }
      definitions.set(slot, definition);
      written.clear(slot);
    }

    void use(int slot) throws IOException {
      if (!written.get(slot)) {
        Objects.requireNonNull(definitions.get(slot)).writeTo(part);
        written.set(slot);
      }
    }
  }

  private final Logs logs;
  private final Path run;
  private final long pid;
  private final long startEpochNanos;
  private final long partBytes;
  private final long mostClosedBytes;
  private final Table files = new Table();
  private final Table threads = new Table();
  private final Table contexts = new Table();
  private final Map<String, String> properties = new LinkedHashMap<>();
  private final Deque<Long> closedSizes = new ArrayDeque<>();
  private QueueWriter part;
  private long number;
  private long closedBytes;
  private long latestNanos;

  RollingWriter(Logs logs, Path run, long pid, long startEpochNanos, long keepBytes)
      throws IOException {
    this.logs = logs;
    this.run = run;
    this.pid = pid;
    this.startEpochNanos = startEpochNanos;
    partBytes = keepBytes / PARTS;
    mostClosedBytes = Math.min(keepBytes, keepBytes + keepBytes / 4 - partBytes - MARGIN_BYTES);
    part = open();
  }

  /** Starts a run that never takes more than 1.25 times {@code keepBytes}. */
  public static RollingWriter create(Path run, long pid, long startEpochNanos, long keepBytes)
      throws IOException {
    return new RollingWriter(ChronicleLog::create, run, pid, startEpochNanos, keepBytes);
  }

  private QueueWriter open() throws IOException {
    BatchLog log = logs.create(RunParts.folder(run, number));
    try {
      return new QueueWriter(log, pid, startEpochNanos, number, latestNanos);
    } catch (IOException | RuntimeException e) {
      log.close();
      throw e;
    }
  }

  private void rollIfFull() throws IOException {
    if (part.bytesWritten() < partBytes) {
      return;
    }
    part.continueInNextPart();
    part.close();
    closedSizes.add(RunParts.bytes(RunParts.folder(run, number++)));
    closedBytes += closedSizes.getLast();
    while (closedBytes > mostClosedBytes) {
      RunParts.delete(RunParts.folder(run, number - closedSizes.size()));
      closedBytes -= closedSizes.removeFirst();
    }
    part = open();
    List.of(files, threads, contexts).forEach(table -> table.written.clear());
    for (Map.Entry<String, String> property : properties.entrySet()) {
      part.property(property.getKey(), property.getValue());
    }
  }

  @Override
  public void defineFile(
      int slot, long device, long inode, long createdNanos, long generation, String path) {
    files.define(slot, to -> to.defineFile(slot, device, inode, createdNanos, generation, path));
  }

  @Override
  public void defineMeasuredFile(
      int slot, long device, long inode, long createdNanos, long generation, String path) {
    files.define(
        slot, to -> to.defineMeasuredFile(slot, device, inode, createdNanos, generation, path));
  }

  @Override
  public void definePath(int slot, String path, boolean measured) {
    files.define(slot, to -> to.definePath(slot, path, measured));
  }

  @Override
  public void defineThread(int slot, long id, String name) {
    threads.define(slot, to -> to.defineThread(slot, id, name));
  }

  @Override
  public void defineContext(int slot, long signature, List<Frame> frames) {
    contexts.define(slot, to -> to.defineContext(slot, signature, frames));
  }

  @Override
  public void deviceBytes(long bytes) throws IOException {
    part.deviceBytes(bytes);
  }

  @Override
  public void failed() throws IOException {
    part.failed();
  }

  /** A part ends only after an event or a flush, so none is parted from its details. */
  @Override
  public void event(
      TraceOp op,
      long timeNanos,
      long durationNanos,
      int thread,
      int file,
      int context,
      long offset,
      long length)
      throws IOException {
    threads.use(thread);
    files.use(file);
    contexts.use(context);
    part.event(op, timeNanos, durationNanos, thread, file, context, offset, length);
    latestNanos = Math.max(latestNanos, timeNanos);
    rollIfFull();
  }

  @Override
  public void gap(long lost) throws IOException {
    part.gap(lost);
  }

  @Override
  public void folded(long contexts, long files) throws IOException {
    part.folded(contexts, files);
  }

  @Override
  public void property(String name, String value) throws IOException {
    properties.put(name, value);
    part.property(name, value);
  }

  @Override
  public void sample(ProcessSample sample) throws IOException {
    part.sample(sample);
    if (sample.timeNanos() - latestNanos > IDLE_NANOS) {
      latestNanos = sample.timeNanos() - IDLE_NANOS;
    }
  }

  @Override
  public void unrecorded(UnrecordedIo more, int context) throws IOException {
    if (context >= 0) {
      contexts.use(context);
    }
    part.unrecorded(more, context);
  }

  @Override
  public void flush() throws IOException {
    part.flush();
    rollIfFull();
  }

  @Override
  public long bytesWritten() {
    return closedBytes + part.bytesWritten();
  }

  @Override
  public void finish() throws IOException {
    part.finish();
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
