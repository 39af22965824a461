package dev.iotrail.cli.internal.export;

import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import dev.iotrail.trace.internal.PlainText;
import dev.iotrail.trace.internal.input.table.SpreadsheetText;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes every event as a row, quoted as in RFC 4180. */
final class CsvExport {
  private static final String HEADER =
      "time_ns,process,thread,op,file,file_id,offset,length,duration_ns,context";

  /** Other separators too, because a spreadsheet may split at any of them. */
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\",;|\\p{Cntrl}]|^[ \u00a0]|[ \u00a0]\\z");

  private static final int MAX_CELLS = 1 << 16;

  private final Writer out;
  private final boolean terminal;
  private final boolean allOps;
  private final Map<String, String> cells = new HashMap<>();
  private final StringBuilder row = new StringBuilder();

  CsvExport(Writer out, boolean terminal, boolean allOps) {
    this.allOps = allOps;
    this.out = out;
    this.terminal = terminal;
  }

  /** Returns the number of events. A trace without any gets no header either. */
  long write(EventSource events) throws IOException {
    long count = 0;
    boolean hasOffsets = events.facts().hasOffsets();
    for (IoEvent event = next(events); event != null; event = next(events)) {
      if (count++ == 0) {
        out.write(HEADER + (events.keyed() ? ",key,count" : "") + ",device_bytes");
        out.write(allOps ? ",failed\n" : "\n");
      }
      write(event, events.keyed(), hasOffsets);
    }
    return count;
  }

  private @Nullable IoEvent next(EventSource events) throws IOException {
    return allOps ? events.next() : events.nextBasic();
  }

  private void write(IoEvent event, boolean keyed, boolean hasOffsets) throws IOException {
    row.setLength(0);
    row.append(event.timeNanos()).append(',').append(event.thread().process()).append(',');
    row.append(cell(event.thread().name())).append(',');
    row.append(Operations.label(event.op())).append(',');
    row.append(cell(event.file().path())).append(',').append(event.file().id()).append(',');
    if (keyed) {
      row.append(",,");
    } else {
      if (hasOffsets) {
        row.append(event.offset());
      }
      row.append(',').append(event.length()).append(',');
    }
    row.append(event.durationNanos()).append(',');
    row.append(HexFormat.of().toHexDigits(event.context().signature()));
    if (keyed) {
      row.append(',')
          .append(Long.toUnsignedString(event.offset()))
          .append(',')
          .append(event.length());
    }
    row.append(',');
    if (event.deviceBytes() != TraceEvent.UNKNOWN) {
      row.append(event.deviceBytes());
    }
    if (allOps) {
      row.append(',').append(event.failed());
    }
    out.append(row.append('\n'));
  }

  private String cell(String text) {
    if (cells.size() > MAX_CELLS) {
      cells.clear();
    }
    return cells.computeIfAbsent(text, this::quote);
  }

  private String quote(String text) {
    String cell =
        SpreadsheetText.guard(terminal ? PlainText.escape(text) : text.replace("\0", "\\0"));
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
