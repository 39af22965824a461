package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.RunFacts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** A cursor over one run's events, in their stored order. */
final class RunReader implements Closeable {
  final String name;
  final int number;
  final long startEpochNanos;
  long dropped;
  long foldedContexts;
  long foldedFiles;
  boolean ended;

  private final long process;
  private final RunNotes notes = new RunNotes();
  private final BatchReader batches;
  private final Definitions definitions;
  private final Prediction last = new Prediction();
  private Decoder batch;
  private TraceOp op = TraceOp.READ;
  private long timeNanos;
  private long durationNanos;
  private long offset;
  private long length;
  private long deviceBytes;
  private boolean failed;

  RunReader(String name, int number, InputStream queueFile, Identities identities)
      throws IOException {
    this.name = name;
    this.number = number;
    batches = new BatchReader(queueFile);
    definitions = new Definitions(number, identities);
    Decoder first = batches.next();
    if (first == null) {
      throw new Damage("it has no header, so recording ended before it began");
    }
    batch = first;
    if (!batch.text().equals(Format.MAGIC)) {
      throw new Damage("its header is not iotrail's");
    }
    long version = batch.natural();
    if (version > Format.VERSION) {
      throw new TraceException(
          name
              + ": the trace has format version "
              + version
              + ", and this iotrail reads up to version "
              + Format.VERSION
              + "; upgrade iotrail");
    }
    if (batch.tag() != Format.RUN) {
      throw new Damage("its header has no run record");
    }
    Decoder run = batch.counted();
    process = run.number();
    startEpochNanos = run.number();
  }

  /** Moves to the next event, if there is one. */
  boolean advance() throws IOException {
    deviceBytes = 0;
    failed = false;
    while (!ended) {
      if (!batch.hasMore()) {
        Decoder next = batches.next();
        if (next == null) {
          return false;
        }
        batch = next;
        continue;
      }
      int tag = batch.tag();
      if (tag >= Format.EVENT) {
        if (readEvent(tag)) {
          return true;
        }
        deviceBytes = 0;
        failed = false;
      } else if (tag != Format.PADDING) {
        readRecord(tag, batch.counted());
      }
    }
    return false;
  }

  TraceOp op() {
    return op;
  }

  long epochNanos() {
    return startEpochNanos + timeNanos;
  }

  /** Returns the current event, with its time counted from {@code originEpochNanos}. */
  IoEvent event(long originEpochNanos) throws Damage {
    TraceThread thread = definitions.thread(last.thread);
    TraceFile file = definitions.file(last.file);
    Context context = definitions.context(last.context);
    if (op == TraceOp.DELETE && length > 0) {
      definitions.deleted(last.file);
    }
    return new IoEvent(
        epochNanos() - originEpochNanos,
        durationNanos,
        op,
        thread,
        file,
        offset,
        length,
        context,
        definitions.isMeasured(last.file) ? deviceBytes : TraceEvent.UNKNOWN,
        failed || op == TraceOp.FAILED_OPEN);
  }

  RunFacts facts() {
    return notes.facts(process, startEpochNanos);
  }

  long position() {
    return batches.position();
  }

  private void readRecord(int tag, Decoder body) throws Damage {
    switch (tag) {
      case Format.GAP -> dropped += body.natural();
      case Format.FOLDED -> {
        foldedContexts += body.natural();
        foldedFiles += body.natural();
      }
      case Format.PROPERTY -> notes.property(body);
      case Format.SAMPLE -> notes.sample(body);
      case Format.UNRECORDED -> notes.unrecorded(body, definitions);
      case Format.DEVICE_BYTES -> deviceBytes = body.natural() - 1;
      case Format.FAILED -> failed = true;
      case Format.END -> ended = true;
      default -> definitions.read(tag, body);
    }
  }

  /** Returns false for an operation that this version does not know. */
  private boolean readEvent(int tag) throws Damage {
    boolean known = true;
    if ((tag & Format.HAS_OP) == 0) {
      op = (tag & Format.WRITE) == 0 ? TraceOp.READ : TraceOp.WRITE;
    } else {
      long code = batch.natural();
      known = code < Format.OPS.size();
      op = known ? Format.OPS.get((int) code) : op;
    }
    if ((tag & Format.HAS_THREAD) != 0) {
      last.thread = Definitions.slot(batch);
    }
    if ((tag & Format.HAS_FILE) != 0) {
      last.file = Definitions.slot(batch);
    }
    if ((tag & Format.HAS_CONTEXT) != 0) {
      last.context = Definitions.slot(batch);
    }
    offset = last.offset() + ((tag & Format.HAS_OFFSET) == 0 ? 0 : batch.signed());
    length = (tag & Format.HAS_LENGTH) == 0 ? last.length() : batch.number();
    if ((offset | length | (offset + length)) < 0) {
      throw new Damage("an event has an impossible offset or length");
    }
    timeNanos = last.timeNanos + batch.signed();
    durationNanos = batch.natural();
    last.learn(timeNanos + durationNanos, offset, length, (tag & Format.HAS_OP) == 0);
    return known;
  }

  @Override
  public void close() throws IOException {
    batches.close();
  }
}
