package dev.iotrail.agent.internal.options;

import java.util.Locale;

/** Numbers with units. Each method returns -1 for text that is not such a quantity. */
final class Quantities {
  private static final double LARGEST_SIZE = 0x1p60;
  private static final double LONGEST_MILLIS = 1e12;

  private Quantities() {}

  /** Reads {@code 4096}, {@code 64m}, {@code 64MB} or {@code 1.5GiB}, in powers of 1024. */
  static long bytes(String text) {
    double unit =
        switch (unit(text)) {
          case "", "b" -> 1;
          case "k", "kb", "kib" -> 0x1p10;
          case "m", "mb", "mib" -> 0x1p20;
          case "g", "gb", "gib" -> 0x1p30;
          case "t", "tb", "tib" -> 0x1p40;
          default -> Double.NaN;
        };
    return times(text, unit, LARGEST_SIZE);
  }

  /** Reads {@code 500ms}, {@code 2s}, {@code 5m}, {@code 1h} or {@code 0}. */
  static long millis(String text) {
    double unit =
        switch (unit(text)) {
          case "ms" -> 1;
          case "s" -> 1000;
          case "m" -> 60_000;
          case "h" -> 3_600_000;
          default -> text.strip().equals("0") ? 0 : Double.NaN;
        };
    return times(text, unit, LONGEST_MILLIS);
  }

  private static long times(String text, double unit, double largest) {
    try {
      double value = Double.parseDouble(text.substring(0, numberEnd(text))) * unit;
      return value <= largest ? (long) value : -1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private static String unit(String text) {
    return text.substring(numberEnd(text)).strip().toLowerCase(Locale.ROOT);
  }

  private static int numberEnd(String text) {
    int end = 0;
    while (end < text.length() && " .0123456789".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }
}
