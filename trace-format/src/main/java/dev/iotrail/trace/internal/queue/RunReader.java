package dev.iotrail.trace.internal.queue;

import dev.iotrail.trace.Context;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.RunFacts;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cursor over one run's events, in their stored order. */
final class RunReader implements Closeable {
  /** The parts that follow the first, in a run that rolls. */
  interface LaterParts {
    /** The next part's queue file, which the reader closes; null if there is none, or none yet. */
    @Nullable InputStream next() throws IOException;
  }

  final String name;
  final int number;

  /** Of the first part that is read. */
  final long startEpochNanos;

  long dropped;
  long foldedContexts;
  long foldedFiles;
  boolean ended;

  private final PartHeader header;
  private final LaterParts later;
  private final Identities identities;
  private final RunNotes notes;
  private BatchReader batches;
  private Definitions definitions;
  private Prediction last = new Prediction();
  private boolean continued;
  private boolean detailsPending;
  private Decoder batch;
  private TraceOp op = TraceOp.READ;
  private long timeNanos;
  private long durationNanos;
  private long offset;
  private long length;
  private long deviceBytes;
  private boolean failed;

  RunReader(String name, int number, InputStream queueFile, LaterParts later, Identities identities)
      throws IOException {
    this.name = name;
    this.number = number;
    this.later = later;
    this.identities = identities;
    batches = new BatchReader(queueFile);
    definitions = new Definitions(number, identities);
    Decoder first = batches.next();
    if (first == null) {
      throw new Damage("it has no header, so recording ended before it began");
    }
    batch = first;
    header = PartHeader.read(name, batch);
    startEpochNanos = header.startEpochNanos() + header.partStartNanos();
    notes = new RunNotes(header.part() > 0, header.partStartNanos());
  }

  /** Returns false if the next part has not begun. */
  private boolean enterNextPart() throws IOException {
    InputStream queueFile = later.next();
    if (queueFile == null) {
      return false;
    }
    batches.close();
    batches = new BatchReader(queueFile);
    Decoder first = batches.next();
    if (first == null) {
      return false;
    }
    batch = first;
    if (PartHeader.read(name, batch).startEpochNanos() != header.startEpochNanos()) {
      throw new Damage("a part is of another run");
    }
    definitions = new Definitions(number, identities);
    last = new Prediction();
    continued = false;
    return true;
  }

  /** Moves to the next event, if there is one. */
  boolean advance() throws IOException {
    if (!detailsPending) {
      deviceBytes = 0;
      failed = false;
    }
    // A growing queue may stop between an event's details and the event.
    detailsPending = true;
    while (!ended) {
      if (continued && !enterNextPart()) {
        return false;
      }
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
          detailsPending = false;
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
    long time = header.part() == 0 ? timeNanos : Math.max(header.partStartNanos(), timeNanos);
    return header.startEpochNanos() + time;
  }

  /** The latest moment that any record so far has told of. */
  long latestEpochNanos() {
    long latest = Math.max(timeNanos + durationNanos, notes.latestNanos());
    return Math.max(startEpochNanos, header.startEpochNanos() + latest);
  }

  long process() {
    return header.process();
  }

  Map<String, String> properties() {
    return notes.properties();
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
    return notes.facts(process(), startEpochNanos);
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
      case Format.CONTINUED -> continued = true;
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
