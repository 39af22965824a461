package dev.iotrail.agent.internal.record;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;

/** A trace in memory, with its slots resolved, whose opening can be held up. */
final class MemoryTrace implements Destination, TraceSink {
  record Row(String thread, String path, long inode, long signature, long offset) {}

  final List<Row> rows = new ArrayList<>();
  final Map<Integer, Row> files = new HashMap<>();
  final Map<Integer, String> threads = new HashMap<>();
  final CompletableFuture<Void> gate = new CompletableFuture<>();
  final CompletableFuture<Void> flushedAnEvent = new CompletableFuture<>();
  volatile LongSupplier progress = () -> 0;
  volatile int room = Integer.MAX_VALUE;
  long lost;
  long foldedContexts;
  long foldedFiles;
  boolean finished;
  boolean closed;

  private final Map<Integer, Long> signatures = new HashMap<>();

  MemoryTrace opened() {
    gate.complete(null);
    return this;
  }

  @Override
  public TraceSink open() {
    gate.join();
    return this;
  }

  @Override
  public Path place() {
    return Path.of("memory");
  }

  @Override
  public long progress() {
    return progress.getAsLong();
  }

  @Override
  public void defineFile(int slot, long device, long inode, long made, long age, String path) {
    files.put(slot, new Row("", path, inode, 0, 0));
  }

  @Override
  public void defineMeasuredFile(
      int slot, long device, long inode, long made, long age, String path) {
    defineFile(slot, device, inode, made, age, path);
  }

  @Override
  public void definePath(int slot, String path, boolean measured) {
    defineFile(slot, 0, 0, 0, 0, path);
  }

  @Override
  public void deviceBytes(long bytes) {}

  @Override
  public void failed() {}

  @Override
  public void sample(ProcessSample sample) {}

  @Override
  public void unrecorded(UnrecordedIo more, int context) {}

  @Override
  public void defineThread(int slot, long id, String name) {
    threads.put(slot, name);
  }

  @Override
  public void defineContext(int slot, long signature, List<Frame> frames) {
    signatures.put(slot, signature);
  }

  @Override
  public void event(
      TraceOp op,
      long time,
      long duration,
      int thread,
      int file,
      int context,
      long offset,
      long length)
      throws IOException {
    if (rows.size() == room) {
      throw new IOException("No space left on device");
    }
    Row named = files.get(file);
    rows.add(
        new Row(threads.get(thread), named.path, named.inode, signatures.get(context), offset));
  }

  @Override
  public void gap(long count) {
    lost += count;
  }

  @Override
  public void folded(long contexts, long fileCount) {
    foldedContexts += contexts;
    foldedFiles += fileCount;
  }

  @Override
  public void property(String name, String value) {}

  @Override
  public void flush() {
    if (!rows.isEmpty()) {
      flushedAnEvent.complete(null);
    }
  }

  @Override
  public long bytesWritten() {
    return rows.size() * 10L;
  }

  @Override
  public void finish() {
    finished = true;
  }

  @Override
  public void close() {
    closed = true;
  }
}
