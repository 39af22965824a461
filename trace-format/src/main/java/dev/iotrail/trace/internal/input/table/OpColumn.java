package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.input.ScsiCommands;
import dev.iotrail.trace.internal.input.TraceInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a row's operation, in the words of our export, of caches or of SCSI. */
final class OpColumn {
  private static final Map<String, TraceOp> OPS = ops();
  private static final Pattern SCSI_CODE = Pattern.compile("(?:0x)?(\\p{XDigit}{2}|8|a)");

  private final TraceInput input;
  private final RowCursor rows;
  private final boolean flagged;
  private boolean sawScsi;

  OpColumn(TraceInput input, RowCursor rows, ColumnLayout layout) {
    this.input = input;
    this.rows = rows;
    this.flagged = layout.has(ColumnRole.IS_WRITE);
  }

  /** Returns null for a row to leave out. */
  @Nullable TraceOp read() throws TraceException {
    ColumnRole field = flagged ? ColumnRole.IS_WRITE : ColumnRole.OP;
    String text = rows.text(field).toLowerCase(Locale.ROOT);
    TraceOp op = OPS.get(text);
    if (flagged && (op == null || text.isEmpty())) {
      return rows.flag(field) ? TraceOp.WRITE : TraceOp.READ;
    }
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
        field,
        TraceInput.quote(rows.text(field))
            + " is not read, write, open, close, truncate, sync, map, rename or delete");
  }

  private static Map<String, TraceOp> ops() {
    Map<String, TraceOp> ops = new HashMap<>();
    for (String read : List.of("", "r", "read(0)", "get", "gets", "get_lease")) {
      ops.put(read, TraceOp.READ);
    }
    String writes = "w write(1) set set_lease put add replace cas append prepend incr decr";
    for (String write : List.of(writes.split(" "))) {
      ops.put(write, TraceOp.WRITE);
    }
    for (TraceOp op : TraceOp.values()) {
      String name = op.name().toLowerCase(Locale.ROOT);
      ops.put(name, op);
      ops.put(name.replace('_', '-'), op);
    }
    return ops;
  }
}
