package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.input.InputLimits;
import dev.iotrail.trace.internal.input.Placeholders;
import dev.iotrail.trace.internal.input.ScsiCommands;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into events. */
final class TableSource implements EventSource {
  private static final Map<String, TraceOp> OPS = ops();
  private static final Pattern SCSI_CODE = Pattern.compile("(?:0x)?(\\p{XDigit}{2}|8|a)");

  private final TraceInput input;
  private final ColumnLayout layout;
  private final RowCursor rows;
  private final NameNumbers names = new NameNumbers();
  private boolean hasOrigin;
  private long originNanos;
  private long latestNanos;
  private boolean timed;
  private boolean sawScsi;

  TableSource(TraceInput input, RowSplitter splitter, ColumnLayout layout, long firstLine)
      throws IOException {
    this.input = input;
    this.layout = layout;
    rows = new RowCursor(input, splitter, layout, firstLine);
    hasOrigin = layout.hasOwnTimes();
  }

  @Override
  public @Nullable IoEvent next() throws IOException {
    while (rows.next()) {
      TraceOp op = op();
      if (op != null) {
        return event(op);
      }
    }
    return null;
  }

  private IoEvent event(TraceOp op) throws TraceException {
    boolean moves = op == TraceOp.READ || op == TraceOp.WRITE;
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
        throw rows.error(
            ColumnRole.LENGTH,
            length
                + " is past the limit of "
                + (InputLimits.REQUEST_BYTES >> 30)
                + " GiB a request");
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
        names.context(rows.text(ColumnRole.CONTEXT)));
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

  /** Returns null for a row to leave out. */
  private @Nullable TraceOp op() throws TraceException {
    String text = rows.text(ColumnRole.OP).toLowerCase(Locale.ROOT);
    TraceOp op = OPS.get(text);
    if (op != null) {
      return op;
    }
    Matcher code = SCSI_CODE.matcher(text);
    if (code.matches()) {
      op = ScsiCommands.op(Integer.parseInt(code.group(1), 16));
      sawScsi |= op != null;
      if (sawScsi) {
        if (op == null) {
          ScsiCommands.warnOfOthers(input);
        }
        return op;
      }
    }
    throw rows.error(
        ColumnRole.OP,
        TraceInput.quote(rows.text(ColumnRole.OP))
            + " is not read, write, open, close, truncate, sync, map, rename or delete");
  }

  private static Map<String, TraceOp> ops() {
    Map<String, TraceOp> ops =
        new HashMap<>(
            Map.of(
                "",
                TraceOp.READ,
                "r",
                TraceOp.READ,
                "get",
                TraceOp.READ,
                "gets",
                TraceOp.READ,
                "w",
                TraceOp.WRITE,
                "set",
                TraceOp.WRITE,
                "put",
                TraceOp.WRITE));
    for (TraceOp op : TraceOp.values()) {
      ops.put(op.name().toLowerCase(Locale.ROOT), op);
    }
    return ops;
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
