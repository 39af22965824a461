package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.Event;
import dev.iotrail.trace.Op;
import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceFile;
import dev.iotrail.trace.TraceThread;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.TraceFacts;
import dev.iotrail.trace.internal.input.Input;
import dev.iotrail.trace.internal.input.Limits;
import dev.iotrail.trace.internal.input.ScsiCommands;
import dev.iotrail.trace.internal.input.Unnamed;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a table's rows into events. */
final class TableSource implements EventSource {
  private static final Map<String, Op> OPS = ops();
  private static final Pattern SCSI_CODE = Pattern.compile("(?:0x)?(\\p{XDigit}{2}|8|a)");

  private final Input input;
  private final Layout layout;
  private final Rows rows;
  private final Names names = new Names();
  private boolean hasOrigin;
  private long originNanos;
  private long latestNanos;
  private boolean timed;
  private boolean sawScsi;

  TableSource(Input input, Splitter splitter, Layout layout, long firstLine) throws IOException {
    this.input = input;
    this.layout = layout;
    rows = new Rows(input, splitter, layout, firstLine);
    hasOrigin = layout.hasOwnTimes();
  }

  @Override
  public @Nullable Event next() throws IOException {
    while (rows.next()) {
      Op op = op();
      if (op != null) {
        return event(op);
      }
    }
    return null;
  }

  private Event event(Op op) throws TraceException {
    boolean moves = op == Op.READ || op == Op.WRITE;
    long offset;
    long length;
    if (layout.keyed()) {
      offset = rows.key();
      length = layout.has(Field.COUNT) ? rows.natural(Field.COUNT) : 1;
      if (length > Limits.REQUEST_KEYS) {
        throw rows.error(
            Field.COUNT,
            length + " is past the limit of " + Limits.REQUEST_KEYS + " keys a request");
      }
    } else {
      offset = moves || !rows.text(Field.OFFSET).isEmpty() ? rows.natural(Field.OFFSET) : 0;
      length =
          moves || op == Op.TRUNCATE || !rows.text(Field.LENGTH).isEmpty()
              ? rows.natural(Field.LENGTH)
              : 0;
      if (moves && length > Limits.REQUEST_BYTES) {
        throw rows.error(
            Field.LENGTH,
            length + " is past the limit of " + (Limits.REQUEST_BYTES >> 30) + " GiB a request");
      }
      if (offset + length < 0) {
        throw rows.error(Field.OFFSET, "the request ends past the limit of 2^63");
      }
    }
    long time = time();
    long duration = Math.max(0, rows.nanos(Field.DURATION_NS));
    timed |= time != 0 || duration != 0;
    TraceThread thread = names.thread(rows.text(Field.PROCESS), rows.text(Field.THREAD));
    return new Event(
        time,
        duration,
        op,
        thread,
        file(),
        offset,
        length,
        names.context(rows.text(Field.CONTEXT)));
  }

  private long time() throws TraceException {
    if (rows.text(Field.TIME_NS).isEmpty()) {
      return latestNanos;
    }
    long time = rows.nanos(Field.TIME_NS);
    if (!hasOrigin) {
      hasOrigin = true;
      originNanos = time;
    }
    latestNanos = time - originNanos;
    return latestNanos;
  }

  private TraceFile file() throws TraceException {
    if (!layout.has(Field.FILE) && !layout.has(Field.FILE_ID)) {
      return layout.keyed() ? Unnamed.KEYS : Unnamed.DISK;
    }
    String id = rows.text(Field.FILE_ID);
    String path = rows.text(Field.FILE);
    if (id.isEmpty() && path.isEmpty()) {
      throw rows.error(Field.FILE, "it is missing");
    }
    return names.file(id, layout.has(Field.FILE) ? path : id);
  }

  /** Returns null for a row to leave out. */
  private @Nullable Op op() throws TraceException {
    String text = rows.text(Field.OP).toLowerCase(Locale.ROOT);
    Op op = OPS.get(text);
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
        Field.OP,
        Input.quote(rows.text(Field.OP))
            + " is not read, write, open, close, truncate, sync, map, rename or delete");
  }

  private static Map<String, Op> ops() {
    Map<String, Op> ops =
        new HashMap<>(
            Map.of(
                "", Op.READ, "r", Op.READ, "get", Op.READ, "gets", Op.READ, "w", Op.WRITE, "set",
                Op.WRITE, "put", Op.WRITE));
    for (Op op : Op.values()) {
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
