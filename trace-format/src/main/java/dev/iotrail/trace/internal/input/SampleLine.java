package dev.iotrail.trace.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One of the first lines of a text, from which its format and layout are told. */
public record SampleLine(long number, String text) {
  private static final int MAX_LINES = 400;

  /** What a spreadsheet shows for a formula that failed. */
  private static final Pattern ERROR_CELL =
      Pattern.compile("#(?:DIV/0!|N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!)");

  /** The first whole lines that hold something, comments included. */
  public static List<SampleLine> withComments(TraceInput input) throws IOException {
    byte[] head = input.head();
    LineReader lines = new LineReader(input, new ByteArrayInputStream(head));
    List<SampleLine> samples = new ArrayList<>();
    for (String line = lines.next();
        line != null && samples.size() < MAX_LINES;
        line = lines.next()) {
      boolean cut = lines.ending().isEmpty() && head.length == TraceInput.HEAD_BYTES;
      if (!cut && !isEmptyRow(line)) {
        samples.add(new SampleLine(lines.number(), line));
      }
    }
    return samples;
  }

  public static List<SampleLine> of(TraceInput input) throws IOException {
    return withComments(input).stream().filter(sample -> !isComment(sample.text())).toList();
  }

  public static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") && !ERROR_CELL.matcher(text).lookingAt();
  }

  /** Whether a line is blank, or is what a spreadsheet saves for a row with nothing in it. */
  public static boolean isEmptyRow(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (" \t\f\u00a0,;|\"".indexOf(line.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Tells the user about the lines that are passed over before the one numbered {@code first}. */
  public static void warnOfTitles(TraceInput input, long first) throws IOException {
    List<SampleLine> titles = of(input).stream().filter(sample -> sample.number() < first).toList();
    if (!titles.isEmpty()) {
      input.warn(
          "took what comes before line "
              + first
              + " for a title, from "
              + TraceInput.quote(titles.get(0).text()));
    }
  }
}
