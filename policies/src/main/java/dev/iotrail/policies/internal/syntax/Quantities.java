package dev.iotrail.policies.internal.syntax;

import java.util.Locale;

/**
 * Reads a number and its unit, as users write them in any option: {@code 64m}, {@code 1.5 GiB},
 * {@code 80us}. Case and spaces around either part do not matter. Each option adds its own bounds.
 *
 * <p>The agent runs this before {@code main}, so it uses no regular expression, lambda or stream.
 */
public final class Quantities {
  /** The answer for text that is not such a quantity. Every other answer is at least 0. */
  public static final int INVALID = -1;

  private static final double LARGEST_TIME = 1e30;

  private Quantities() {}

  /** Bytes, bare or with a unit in powers of 1024, such as k, kb or kib. Rounds down. */
  public static long bytes(String text) {
    long unit =
        switch (unit(text)) {
          case "", "b" -> 1;
          case "k", "kb", "kib" -> 1L << 10;
          case "m", "mb", "mib" -> 1L << 20;
          case "g", "gb", "gib" -> 1L << 30;
          case "t", "tb", "tib" -> 1L << 40;
          default -> INVALID;
        };
    String number = number(text);
    return unit == INVALID || number.isEmpty() ? INVALID : multiply(number, unit);
  }

  /** As {@link #bytes}, but refuses a fraction that has no larger unit, such as {@code 1.5}. */
  public static long wholeBytes(String text) {
    String unit = unit(text);
    boolean single = unit.isEmpty() || unit.equals("b");
    return single && text.indexOf('.') >= 0 ? INVALID : bytes(text);
  }

  /** A time in ns, us, ms, s, m, h or d, as milliseconds. Only 0 needs no unit. */
  public static double millis(String text) {
    return time(text, 1e6);
  }

  /** The same, as seconds. */
  public static double seconds(String text) {
    return time(text, 1e9);
  }

  /** The digits, with at most one point, that the text starts with; empty if it has none. */
  public static String number(String text) {
    String stripped = text.strip();
    String number = stripped.substring(0, numberEnd(stripped));
    return number.equals(".") || number.indexOf('.') != number.lastIndexOf('.') ? "" : number;
  }

  /** What follows the number, in lower case. */
  public static String unit(String text) {
    String stripped = text.strip();
    return stripped.substring(numberEnd(stripped)).strip().toLowerCase(Locale.ROOT);
  }

  private static double time(String text, double wantedNanos) {
    String number = number(text);
    if (number.isEmpty()) {
      return INVALID;
    }
    double value = Double.parseDouble(number);
    double nanos =
        switch (unit(text)) {
          case "ns" -> 1;
          case "us", "µs" -> 1e3;
          case "ms" -> 1e6;
          case "s" -> 1e9;
          case "m" -> 60e9;
          case "h" -> 3600e9;
          case "d" -> 86_400e9;
          case "" -> value == 0 ? 1 : INVALID;
          default -> INVALID;
        };
    if (nanos == INVALID || value > LARGEST_TIME) {
      return INVALID;
    }
    // Either ratio is a whole number, so the result is rounded only once.
    return nanos >= wantedNanos ? value * (nanos / wantedNanos) : value / (wantedNanos / nanos);
  }

  /** Long multiplication, which is exact where a {@code double} is not. */
  private static long multiply(String number, long unit) {
    int point = number.indexOf('.') < 0 ? number.length() : number.indexOf('.');
    long carry = 0;
    for (int i = number.length() - 1; i > point; i--) {
      carry = (carry + (number.charAt(i) - '0') * unit) / 10;
    }
    try {
      long whole = point == 0 ? 0 : Long.parseLong(number, 0, point, 10);
      return Math.addExact(Math.multiplyExact(whole, unit), carry);
    } catch (NumberFormatException | ArithmeticException tooLarge) {
      return INVALID;
    }
  }

  private static int numberEnd(String text) {
    int end = 0;
    while (end < text.length() && ".0123456789".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }
}
