package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.input.InputLimits;
import dev.iotrail.trace.internal.input.NameNumbers;
import dev.iotrail.trace.internal.input.Placeholders;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into events. */
final class TableSource implements EventSource {
  private static final Set<TraceOp> MOVES =
      EnumSet.of(TraceOp.READ, TraceOp.WRITE, TraceOp.MAP_READ, TraceOp.MAP_WRITE);

  private final TraceInput input;
  private final ColumnLayout layout;
  private final RowCursor rows;
  private final OpColumn ops;
  private final NameNumbers names = new NameNumbers();
  private boolean hasOrigin;
  private long originNanos;
  private long latestNanos;
  private boolean timed;

  /** The latest row's event, and how many more times the row stands for it. */
  private @Nullable IoEvent repeated;

  private long repeatsLeft;

  TableSource(TraceInput input, RowSplitter splitter, ColumnLayout layout, long firstLine)
      throws IOException {
    this.input = input;
    this.layout = layout;
    rows = new RowCursor(input, splitter, layout, firstLine);
    ops = new OpColumn(input, rows, layout);
    hasOrigin = layout.hasOwnTimes();
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    while (repeatsLeft == 0) {
      if (!rows.next()) {
        return null;
      }
      TraceOp op = ops.read();
      if (op != null) {
        repeated = event(op);
        repeatsLeft = repeats();
        noteTtl();
      }
    }
    repeatsLeft--;
    return repeated;
  }

  private long repeats() throws TraceException {
    long repeats = layout.has(ColumnRole.REPEATS) ? rows.natural(ColumnRole.REPEATS) : 1;
    if (repeats > InputLimits.ROW_REPEATS) {
      throw rows.error(
          ColumnRole.REPEATS,
          repeats + " is past the limit of " + InputLimits.ROW_REPEATS + " requests a row");
    }
    return repeats;
  }

  private void noteTtl() {
    // Any form of a number above 0 will do, such as 3600.0 or 1h.
    String ttl = rows.text(ColumnRole.TTL);
    if (!ttl.isEmpty() && !ttl.startsWith("-") && ttl.chars().anyMatch(c -> c >= '1' && c <= '9')) {
      input.warnOfTtl();
    }
  }

  private IoEvent event(TraceOp op) throws TraceException {
    boolean moves = MOVES.contains(op);
    long offset;
    long length;
    if (layout.keyed()) {
      offset = rows.key();
      length = layout.has(ColumnRole.COUNT) ? rows.natural(ColumnRole.COUNT) : 1;
      if (length > InputLimits.REQUEST_KEYS) {
        throw rows.error(
            ColumnRole.COUNT,
            length + " is past the limit of " + InputLimits.REQUEST_KEYS + " keys a request");
      }
    } else {
      offset =
          moves || !rows.text(ColumnRole.OFFSET).isEmpty() ? rows.natural(ColumnRole.OFFSET) : 0;
      length =
          moves || op == TraceOp.TRUNCATE || !rows.text(ColumnRole.LENGTH).isEmpty()
              ? rows.natural(ColumnRole.LENGTH)
              : 0;
      if (moves && length > InputLimits.REQUEST_BYTES) {
        throw rows.error(ColumnRole.LENGTH, InputLimits.tooLong(length));
      }
      if (offset + length < 0) {
        throw rows.error(ColumnRole.OFFSET, "the request ends past the limit of 2^63");
      }
    }
    long time = time();
    long duration = Math.max(0, rows.nanos(ColumnRole.DURATION_NS));
    timed |= time != 0 || duration != 0;
    TraceThread thread = names.thread(rows.text(ColumnRole.PROCESS), rows.text(ColumnRole.THREAD));
    return new IoEvent(
        time,
        duration,
        op,
        thread,
        file(),
        offset,
        length,
        names.context(rows.text(ColumnRole.CONTEXT)),
        rows.text(ColumnRole.DEVICE_BYTES).isEmpty()
            ? TraceEvent.UNKNOWN
            : rows.natural(ColumnRole.DEVICE_BYTES),
        op == TraceOp.FAILED_OPEN
            || (!rows.text(ColumnRole.FAILED).isEmpty() && rows.flag(ColumnRole.FAILED)));
  }

  private long time() throws TraceException {
    if (rows.text(ColumnRole.TIME_NS).isEmpty()) {
      return latestNanos;
    }
    long time = rows.nanos(ColumnRole.TIME_NS);
    if (!hasOrigin) {
      hasOrigin = true;
      originNanos = time;
    }
    latestNanos = time - originNanos;
    return latestNanos;
  }

  private TraceFile file() throws TraceException {
    if (!layout.has(ColumnRole.FILE) && !layout.has(ColumnRole.FILE_ID)) {
      return layout.keyed() ? Placeholders.KEYS : Placeholders.DISK;
    }
    String id = rows.text(ColumnRole.FILE_ID);
    String path = rows.text(ColumnRole.FILE);
    if (id.isEmpty() && path.isEmpty()) {
      throw rows.error(ColumnRole.FILE, "it is missing");
    }
    return names.file(id, layout.has(ColumnRole.FILE) ? path : id);
  }

  @Override
  public boolean keyed() {
    return layout.keyed();
  }

  @Override
  public TraceFacts facts() {
    return input.facts(names.hasContexts(), timed);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
