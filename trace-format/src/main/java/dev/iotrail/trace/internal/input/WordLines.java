package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import dev.iotrail.trace.internal.EventSource;
import dev.iotrail.trace.internal.IoEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** A log of requests for bytes, whose lines are words between spaces. */
abstract class WordLines implements EventSource {
  final TraceInput input;
  final NameNumbers names = new NameNumbers();
  private final LineReader lines;

  /** The first line that is read is {@code firstLine}, and any before it are a title. */
  WordLines(TraceInput input, long firstLine) throws IOException {
    this.input = input;
    SampleLine.warnOfTitles(input, firstLine);
    lines = new LineReader(input);
    lines.skip(firstLine - 1);
  }

  /** Returns null for a line that is no event. There is at least one word. */
  abstract @Nullable IoEvent event(List<String> words) throws TraceException;

  /** Follows the last line. */
  void ended() {}

  @Override
  public final @Nullable IoEvent next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      boolean skipped = SampleLine.isEmptyRow(line) || SampleLine.isComment(line);
      IoEvent event = skipped ? null : event(words(line));
      if (event != null) {
        return event;
      }
    }
    ended();
    return null;
  }

  static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (StringTokenizer split = new StringTokenizer(line, " \t\f\u00a0");
        split.hasMoreTokens(); ) {
      words.add(split.nextToken());
    }
    return words;
  }

  /** A whole number of units, as bytes or nanoseconds. */
  final long number(String field, String word, int unit) throws TraceException {
    long plain = IntegerParser.plain(word);
    if (plain < 0 || plain > Long.MAX_VALUE / 2 / unit) {
      throw error(
          "field "
              + field
              + ": "
              + TraceInput.quote(word)
              + " is not a whole number within the limit of 2^62");
    }
    return plain * unit;
  }

  final long length(String word, int unit) throws TraceException {
    long length = number("length", word, unit);
    if (length > InputLimits.REQUEST_BYTES) {
      throw error("field length: " + InputLimits.tooLong(length));
    }
    return length;
  }

  final TraceException error(String cause) {
    return input.error(lines.number(), cause);
  }

  @Override
  public final boolean keyed() {
    return false;
  }

  @Override
  public final void close() throws IOException {
    input.close();
  }
}
