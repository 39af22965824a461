package dev.iotrail.replay.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
  private static final String[] BYTE_UNITS = {"B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

  private Numbers() {}

  /** As in {@code 1,234,567}. */
  public static String count(long value) {
    StringBuilder text = new StringBuilder(Long.toString(value));
    for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** As in {@code 1 file} and {@code 2 files}. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** As in {@code 512 B}, {@code 4 KiB} and {@code 1.5 MiB}. */
  public static String bytes(long value) {
    double scaled = (double) value;
    int unit = 0;
    while (scaled >= 1023.95 && unit < BYTE_UNITS.length - 1) {
      scaled /= 1024;
      unit++;
    }
    String text = fixed(scaled, 1);
    return (text.endsWith(".0") ? text.substring(0, text.length() - 2) : text)
        + " "
        + BYTE_UNITS[unit];
  }

  /** A share from 0 to 1, as in {@code 12.3%}. */
  public static String percent(double share) {
    return fixed(100 * share, 1) + "%";
  }

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }
}
