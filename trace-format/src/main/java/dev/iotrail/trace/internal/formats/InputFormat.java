package dev.iotrail.trace.internal.formats;

import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.input.Blkparse;
import dev.iotrail.trace.internal.input.Encodings;
import dev.iotrail.trace.internal.input.FioLog;
import dev.iotrail.trace.internal.input.KeyLines;
import dev.iotrail.trace.internal.input.Lcs;
import dev.iotrail.trace.internal.input.OracleGeneral;
import dev.iotrail.trace.internal.input.TraceInput;
import dev.iotrail.trace.internal.input.Vscsi;
import dev.iotrail.trace.internal.input.jfr.FlightRecording;
import dev.iotrail.trace.internal.input.strace.StraceSource;
import dev.iotrail.trace.internal.input.table.FixedTable;
import dev.iotrail.trace.internal.input.table.HeaderSearch;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The formats of other tools, in the order in which detection tries them. */
public enum InputFormat {
  JFR(FlightRecording::recognises, (input, columns) -> new FlightRecording(input)),
  LCS(Lcs::recognises, (input, columns) -> Lcs.open(input)),
  VSCSI(Vscsi::recognises, (input, columns) -> new Vscsi(input)),
  ORACLE_GENERAL(OracleGeneral::recognises, (input, columns) -> new OracleGeneral(input)),
  STRACE(StraceSource::recognises, (input, columns) -> new StraceSource(input)),
  FIO(FioLog::recognises, (input, columns) -> new FioLog(input)),
  BLKPARSE(Blkparse::recognises, (input, columns) -> Blkparse.open(input)),
  MSR(FixedTable.MSR::recognises, (input, columns) -> FixedTable.MSR.open(input)),
  SPC(FixedTable.SPC::recognises, (input, columns) -> FixedTable.SPC.open(input)),
  ALIBABA(FixedTable.ALIBABA::recognises, (input, columns) -> FixedTable.ALIBABA.open(input)),
  TENCENT(FixedTable.TENCENT::recognises, (input, columns) -> FixedTable.TENCENT.open(input)),
  TWITTER(FixedTable.TWITTER::recognises, (input, columns) -> FixedTable.TWITTER.open(input)),
  CSV(HeaderSearch::recognises, HeaderSearch::open),
  ARC(FixedTable.ARC::recognises, (input, columns) -> FixedTable.ARC.open(input)),
  KEYS(KeyLines::recognises, (input, columns) -> KeyLines.open(input)),
  TEXT_KEYS(input -> false, (input, columns) -> KeyLines.openAsText(input));

  private interface Recogniser {
    boolean recognises(TraceInput input) throws IOException;
  }

  private interface Opener {
    EventSource open(TraceInput input, String columns) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker") // Both are stateless.
  private final Recogniser recogniser;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Opener opener;

  InputFormat(Recogniser recogniser, Opener opener) {
    this.recogniser = recogniser;
    this.opener = opener;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> labels() {
    return Stream.of(values()).map(InputFormat::label).sorted().toList();
  }

  /** Also takes the names that other tools use. */
  public static InputFormat named(String label) {
    String wanted = label.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    wanted =
        Map.of(
                "tsv", "csv", "lirs", "keys", "txt", "keys", "text", "keys", "umass", "spc", "meta",
                "csv", "iolog", "fio")
            .getOrDefault(wanted, wanted);
    for (InputFormat format : values()) {
      if (format.label().replace("-", "").equals(wanted)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "unknown input format "
            + TraceInput.quote(label)
            + "; choose from "
            + String.join(", ", labels()));
  }

  public static InputFormat detect(TraceInput input) throws IOException {
    // The commonest and largest traces are spared the search.
    if (KeyLines.isPlain(input)) {
      return KEYS;
    }
    Encodings.toUtf8(input);
    boolean binary = Encodings.isBinary(input.head());
    for (InputFormat format : values()) {
      if (format.isBinary() == binary && format.recogniser.recognises(input)) {
        return format;
      }
    }
    if (binary) {
      throw input.error(
          "this binary file is in no known trace format; if it is one, name it with --input-format ("
              + String.join(", ", labels())
              + ")");
    }
    throw HeaderSearch.noHeader(input);
  }

  public EventSource open(TraceInput input, String columns) throws IOException {
    if (!isBinary()) {
      Encodings.toUtf8(input);
      if (Encodings.isBinary(input.head())) {
        throw input.error("this is a binary file, but the format " + label() + " is text");
      }
    }
    return opener.open(input, columns);
  }

  private boolean isBinary() {
    return this == JFR || this == LCS || this == VSCSI || this == ORACLE_GENERAL;
  }
}
