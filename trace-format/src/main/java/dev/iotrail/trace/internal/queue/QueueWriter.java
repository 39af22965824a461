package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Frame;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.ProcessSample;
import dev.iotrail.trace.internal.TraceSink;
import dev.iotrail.trace.internal.UnrecordedIo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Writes one run as a Chronicle Queue of batches. For one thread at a time. */
public final class QueueWriter implements TraceSink {
  private final BatchLog log;
  private final BatchWriter out;
  private final StackWriter stacks;
  private final Prediction last = new Prediction();
  private final long pid;

  QueueWriter(BatchLog log, long pid, long startEpochNanos) throws IOException {
    this(log, pid, startEpochNanos, 0, 0);
  }

  /** For a part of a run that rolls. */
  QueueWriter(BatchLog log, long pid, long startEpochNanos, long part, long partStartNanos)
      throws IOException {
    this.log = log;
    this.pid = pid;
    out = new BatchWriter(log);
    stacks = new StackWriter(out);
    out.inline().text(Format.MAGIC);
    out.inline().number(Format.VERSION);
    Encoder body = out.body();
    body.number(pid);
    body.number(startEpochNanos);
    if (part > 0) {
      body.number(part);
      body.number(partStartNanos);
    }
    out.add(Format.RUN);
    out.flush();
  }

  /** Starts a run in {@code runFolder}, which is made if need be and must hold no other run. */
  public static QueueWriter create(Path runFolder, long pid, long startEpochNanos)
      throws IOException {
    BatchLog log = ChronicleLog.create(runFolder);
    try {
      return new QueueWriter(log, pid, startEpochNanos);
    } catch (IOException | RuntimeException e) {
      log.close();
      throw e;
    }
  }

  @Override
  public void defineFile(
      int slot, long device, long inode, long createdNanos, long generation, String path)
      throws IOException {
    fileBody(slot, device, inode, createdNanos, generation, path);
    out.add(Format.FILE);
  }

  @Override
  public void defineMeasuredFile(
      int slot, long device, long inode, long createdNanos, long generation, String path)
      throws IOException {
    fileBody(slot, device, inode, createdNanos, generation, path).number(Format.MEASURED);
    out.add(Format.FILE);
  }

  @Override
  public void definePath(int slot, String path, boolean measured) throws IOException {
    fileBody(slot, 0, 0, 0, 0, path).number(Format.ONLY_PATH | (measured ? Format.MEASURED : 0));
    out.add(Format.FILE);
  }

  private Encoder fileBody(
      int slot, long device, long inode, long createdNanos, long generation, String path) {
    Encoder body = out.body();
    body.number(checked(slot));
    body.number(device);
    body.number(inode);
    body.number(createdNanos);
    body.number(generation);
    body.text(path);
    return body;
  }

  @Override
  public void deviceBytes(long bytes) throws IOException {
    out.body().number(bytes + 1);
    out.add(Format.DEVICE_BYTES);
  }

  @Override
  public void failed() throws IOException {
    out.body();
    out.add(Format.FAILED);
  }

  @Override
  public void defineThread(int slot, long id, String name) throws IOException {
    defineThread(slot, pid, id, name);
  }

  /** Defines a thread of any process, for a run that follows children. */
  public void defineThread(int slot, long process, long id, String name) throws IOException {
    Encoder body = out.body();
    body.number(checked(slot));
    body.number(process);
    body.number(id);
    body.text(name);
    out.add(Format.THREAD);
  }

  @Override
  public void defineContext(int slot, long signature, List<Frame> frames) throws IOException {
    stacks.define(checked(slot), signature, frames);
  }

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
    int tag = op == TraceOp.READ ? 0 : op == TraceOp.WRITE ? Format.WRITE : Format.HAS_OP;
    tag |= thread == last.thread ? 0 : Format.HAS_THREAD;
    tag |= file == last.file ? 0 : Format.HAS_FILE;
    tag |= context == last.context ? 0 : Format.HAS_CONTEXT;
    last.thread = thread;
    last.file = file;
    last.context = context;
    tag |= offset == last.offset() ? 0 : Format.HAS_OFFSET;
    tag |= length == last.length() ? 0 : Format.HAS_LENGTH;

    Encoder batch = out.inline();
    batch.tag(Format.EVENT | tag);
    if ((tag & Format.HAS_OP) != 0) {
      batch.number(Format.OPS.indexOf(op));
    }
    if ((tag & Format.HAS_THREAD) != 0) {
      batch.number(thread);
    }
    if ((tag & Format.HAS_FILE) != 0) {
      batch.number(file);
    }
    if ((tag & Format.HAS_CONTEXT) != 0) {
      batch.number(context);
    }
    if ((tag & Format.HAS_OFFSET) != 0) {
      batch.signed(offset - last.offset());
    }
    if ((tag & Format.HAS_LENGTH) != 0) {
      batch.number(length);
    }
    long duration = Math.max(0, durationNanos);
    batch.signed(timeNanos - last.timeNanos);
    batch.number(duration);
    last.learn(timeNanos + duration, offset, length, (tag & Format.HAS_OP) == 0);
  }

  @Override
  public void gap(long lost) throws IOException {
    out.body().number(lost);
    out.add(Format.GAP);
  }

  @Override
  public void folded(long contexts, long files) throws IOException {
    Encoder body = out.body();
    body.number(contexts);
    body.number(files);
    out.add(Format.FOLDED);
  }

  @Override
  public void property(String name, String value) throws IOException {
    Encoder body = out.body();
    body.text(name);
    body.text(value);
    out.add(Format.PROPERTY);
  }

  @Override
  public void sample(ProcessSample sample) throws IOException {
    Encoder body = out.body();
    body.number(sample.timeNanos());
    body.number(sample.processorNanos());
    body.number(sample.bytesRead());
    body.number(sample.bytesWritten());
    body.number(sample.deviceBytesRead());
    body.number(sample.deviceBytesWritten());
    body.number(sample.memoryLimit());
    body.number(sample.anonymousMemory());
    body.number(
        (sample.hadChildren() ? Format.HAD_CHILDREN : 0)
            | (sample.hasStreams() ? Format.HAS_STREAMS : 0));
    out.add(Format.SAMPLE);
  }

  @Override
  public void unrecorded(UnrecordedIo more, int context) throws IOException {
    Encoder body = out.body();
    body.number(Format.REASONS.indexOf(more.reason()));
    body.text(more.path());
    body.number(context + 1);
    body.number(more.opens());
    body.number(more.reads());
    body.number(more.bytesRead());
    body.number(more.bytesWritten());
    body.number(more.nanos());
    out.add(Format.UNRECORDED);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public long bytesWritten() {
    return log.size();
  }

  @Override
  public void finish() throws IOException {
    out.body();
    out.add(Format.END);
    out.flush();
  }

  void continueInNextPart() throws IOException {
    out.body();
    out.add(Format.CONTINUED);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (log) {
      if (!out.hasFailed()) {
        out.flush();
      }
    }
  }

  private static int checked(int slot) {
    return Objects.checkIndex(slot, Format.MAX_SLOTS);
  }
}
