package dev.iotrail.trace.internal.input;

import dev.iotrail.trace.TraceException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads one key a line. The first lines decide whether the keys are numbers or text. */
public final class KeyLines extends BulkKeySource {
  private static final int MAX_TITLES = 5;
  private static final Pattern HEADING = Pattern.compile("(?i)keys?|blocks?|pages?|id|obj_id");

  /** Several columns: a separator, three words, or a number and something more. */
  private static final Pattern COLUMNS = Pattern.compile("[,;|\t]|\\s\\S+\\s|^[-\\d.]+\\s");

  private final LineReader lines;
  private final boolean numeric;

  private KeyLines(TraceInput input, boolean numeric, long firstLine) throws IOException {
    super(input);
    this.numeric = numeric;
    if (firstLine > 1) {
      SampleLine.warnOfTitles(input, firstLine);
    }
    lines = new LineReader(input);
    lines.skip(firstLine - 1);
  }

  /** Whether the input begins with nothing but digits and line ends. */
  public static boolean isPlain(TraceInput input) throws IOException {
    for (byte b : input.head()) {
      if ((b < '0' || b > '9') && b != '\n' && b != '\r') {
        return false;
      }
    }
    return true;
  }

  public static boolean recognises(TraceInput input) throws IOException {
    List<SampleLine> keys = keys(input);
    return count(keys, key -> !isNumber(key) && COLUMNS.matcher(key).find()) * 2 <= keys.size();
  }

  public static KeyLines open(TraceInput input) throws IOException {
    if (isPlain(input)) {
      return new KeyLines(input, true, 1);
    }
    List<SampleLine> keys = keys(input);
    int titles = (int) keys.stream().takeWhile(key -> !isNumber(key.text())).count();
    List<SampleLine> rest = keys.subList(titles, keys.size());
    // A stray word among numbers is more likely a slip than a key, so it is refused later.
    long words = count(rest, key -> !isNumber(key) && !IntegerParser.isRounded(key));
    if (titles <= Math.min(MAX_TITLES, rest.size()) && (words == 1 || words * 10 <= rest.size())) {
      return new KeyLines(input, true, titles == 0 ? 1 : rest.get(0).number());
    }
    titles = (int) keys.stream().takeWhile(key -> key.text().contains(" ")).count();
    if (titles > MAX_TITLES
        || count(keys, key -> key.contains(" ")) > titles
        || titles == keys.size()) {
      titles = 0;
    }
    if (HEADING.matcher(keys.get(titles).text()).matches() && titles + 1 < keys.size()) {
      titles++;
    }
    return new KeyLines(input, false, titles == 0 ? 1 : keys.get(titles).number());
  }

  public static KeyLines openAsText(TraceInput input) throws IOException {
    return new KeyLines(input, false, 1);
  }

  @Override
  public int nextKeys(long[] keys) throws IOException {
    int count = 0;
    while (true) {
      count = numeric ? lines.integers(keys, count) : lines.plainTexts(keys, count);
      String line = count < keys.length ? lines.next() : null;
      if (line == null) {
        return count;
      }
      String key = clean(line);
      if (!key.isEmpty()) {
        keys[count++] = numeric ? number(key) : text(key);
      }
    }
  }

  private long number(String key) throws TraceException {
    long plain = IntegerParser.plain(key);
    if (plain >= 0) {
      return plain;
    }
    BigInteger number = IntegerParser.parse(key, false);
    if (number == null) {
      throw input.error(
          lines.number(),
          "the key "
              + IntegerParser.complaint(key)
              + "; if the keys are text, use --input-format text-keys");
    }
    return IntegerParser.key(number);
  }

  private long text(String key) throws TraceException {
    if (IntegerParser.isRounded(key)) {
      throw input.error(lines.number(), "the key " + IntegerParser.complaint(key));
    }
    return TextHash.of(key);
  }

  /** Returns the key of a line, without what a spreadsheet adds; empty if it has none. */
  private static String clean(String line) {
    int start = 0;
    int end = line.length();
    while (start < end && " \t\f\u00a0,;".indexOf(line.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && " \t\f\u00a0,;".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    String key = line.substring(start, end);
    if (key.length() >= 2 && key.startsWith("\"") && key.endsWith("\"")) {
      key = key.substring(1, key.length() - 1).strip();
    }
    return key.equals("*") || SampleLine.isComment(key) ? "" : key;
  }

  private static List<SampleLine> keys(TraceInput input) throws IOException {
    return SampleLine.of(input).stream()
        .map(line -> new SampleLine(line.number(), clean(line.text())))
        .filter(key -> !key.text().isEmpty())
        .toList();
  }

  /** Two numbers with a space between are columns here, not thousands. */
  private static boolean isNumber(String key) {
    return !key.contains(" ") && IntegerParser.parse(key, false) != null;
  }

  private static long count(List<SampleLine> keys, Predicate<String> test) {
    return keys.stream().map(SampleLine::text).filter(test).count();
  }
}
