package dev.iotrail.trace.internal.input.table;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.input.SampleLine;
import dev.iotrail.trace.internal.input.TraceInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a table's header and separator among its first lines. */
public final class HeaderSearch {
  private static final int MAX_TITLES = 50;
  private static final int MAX_NAMED = 10;

  private record Candidate(long line, RowSplitter splitter, ColumnLayout layout) {
    boolean fits() {
      return layout.missing().isEmpty();
    }
  }

  private HeaderSearch() {}

  public static boolean recognises(TraceInput input) throws IOException {
    Candidate best = best(input, ColumnMapping.parse(""), 2);
    return best != null && best.fits();
  }

  public static EventSource open(TraceInput input, String columns) throws IOException {
    ColumnMapping mapping = ColumnMapping.parse(columns);
    if (mapping.isPositional()) {
      return FixedTable.open(input, mapping, 0);
    }
    Candidate best = best(input, mapping, 1);
    if (best == null || !best.fits()) {
      throw refusal(input, best);
    }
    ColumnLayout layout = best.layout();
    Optional<String> doubled = layout.doubled();
    if (doubled.isPresent()) {
      throw input.error(
          best.line(), "the header has the column " + TraceInput.quote(doubled.get()) + " twice");
    }
    warnOfIgnored(input, layout);
    SampleLine.warnOfTitles(input, best.line());
    return new TableSource(input, best.splitter(), layout, best.line() + 1);
  }

  private static void warnOfIgnored(TraceInput input, ColumnLayout layout) {
    List<String> ignored = layout.ignored();
    if (ignored.isEmpty()) {
      return;
    }
    boolean oneFile =
        !layout.keyed() && !layout.has(ColumnRole.FILE) && !layout.has(ColumnRole.FILE_ID);
    input.warn(
        (ignored.size() == 1 ? "the column " : "the columns ")
            + ignored.stream()
                .limit(MAX_NAMED)
                .map(TraceInput::quote)
                .collect(Collectors.joining(", "))
            + (ignored.size() > MAX_NAMED ? " and more" : "")
            + (ignored.size() == 1 ? " is ignored" : " are ignored")
            + (oneFile ? ", and there is no file column, so all rows are taken as one file" : "")
            + "; to read a device, an operation or a count of requests, use --columns file=NAME, op=NAME or repeats=NAME");
  }

  /** Explains why a text with several columns cannot be read. */
  public static TraceException noHeader(TraceInput input) throws IOException {
    return refusal(input, best(input, ColumnMapping.parse(""), 2));
  }

  private static TraceException refusal(TraceInput input, @Nullable Candidate best)
      throws IOException {
    String remedy =
        "; say which columns to read, by name or number, as in --columns file=1,offset=2,length=3 or --columns key=1";
    if (best != null) {
      return input.error(
          best.line(),
          "the header "
              + TraceInput.quote(String.join(",", best.layout().header))
              + " has no column "
              + best.layout().missing().stream()
                  .map(TraceInput::quote)
                  .collect(Collectors.joining(" or "))
              + remedy);
    }
    List<SampleLine> lines = SampleLine.of(input);
    if (lines.isEmpty()) {
      return input.error("the trace is empty: the file has no rows");
    }
    return input.error(
        lines.get(0).number(),
        TraceInput.quote(lines.get(0).text())
            + " is not a known format or a header with the columns needed"
            + remedy
            + ", or use --input-format");
  }

  /** The first header that fits, or else the nearest miss. One in a comment counts for less. */
  private static @Nullable Candidate best(TraceInput input, ColumnMapping mapping, int minColumns)
      throws IOException {
    List<RowSplitter> splitters = RowSplitter.SEPARATORS.stream().map(RowSplitter::new).toList();
    List<SampleLine> lines = new ArrayList<>(SampleLine.withComments(input));
    lines.sort(Comparator.comparing(line -> SampleLine.isComment(line.text())));
    Candidate nearest = null;
    for (int i = 0; i < lines.size(); i++) {
      SampleLine line = lines.get(i);
      boolean comment = SampleLine.isComment(line.text());
      if (!comment && i > MAX_TITLES) {
        continue;
      }
      for (RowSplitter splitter : splitters) {
        List<String> cells =
            splitter.split(comment ? line.text().replaceFirst("#+", "") : line.text());
        ColumnLayout layout =
            new ColumnLayout(
                cells == null || cells.size() < minColumns ? List.of() : cells, mapping);
        Candidate candidate = new Candidate(line.number(), splitter, layout);
        if (candidate.fits() && startsRows(input, candidate, comment)) {
          return candidate;
        }
        if (!candidate.fits()
            && !comment
            && layout.found() > (nearest == null ? 0 : nearest.layout().found())) {
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** A sentence may hold the right words too, so a doubtful header needs a row of its width. */
  private static boolean startsRows(TraceInput input, Candidate candidate, boolean comment)
      throws IOException {
    ColumnLayout layout = candidate.layout();
    if (!comment && candidate.splitter().separator != ' ' && layout.found() > 1) {
      return true;
    }
    Optional<SampleLine> row =
        SampleLine.of(input).stream().filter(line -> line.number() > candidate.line()).findFirst();
    if (row.isEmpty()) {
      return !comment;
    }
    List<String> cells = candidate.splitter().split(row.get().text());
    return cells != null && cells.size() == layout.header.size();
  }
}
