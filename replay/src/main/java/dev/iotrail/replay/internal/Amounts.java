package dev.iotrail.replay.internal;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the quantities that users write in options. */
public final class Amounts {
  private static final String NUMBER = "(\\d{1,30}(?:\\.\\d{1,30})?|\\.\\d{1,30}) ?";
  private static final Pattern BYTES = Pattern.compile(NUMBER + "(?:([kmgt])(?:i?b)?|b)?");
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE);

  private Amounts() {}

  /** Bytes, bare or as in {@code 4k}, {@code 1.5GB} and {@code 64MiB}; units are powers of 1024. */
  public static Optional<Long> bytes(String text) {
    Matcher match = BYTES.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches() || (match.group(2) == null && match.group(1).contains("."))) {
      return Optional.empty();
    }
    int power = match.group(2) == null ? 0 : 1 + "kmgt".indexOf(match.group(2));
    BigDecimal bytes = new BigDecimal(match.group(1)).multiply(new BigDecimal(1L << (10 * power)));
    return bytes.compareTo(LARGEST) > 0 ? Optional.empty() : Optional.of(bytes.longValue());
  }

  /** A number followed by {@code %}, as that number. */
  public static Optional<BigDecimal> percent(String text) {
    Matcher match = Pattern.compile(NUMBER + "%").matcher(text.strip());
    return match.matches() ? Optional.of(new BigDecimal(match.group(1))) : Optional.empty();
  }

  /** A time such as {@code 80us} or {@code 5.5ms}, in seconds. Only 0 needs no unit. */
  public static Optional<Double> seconds(String text) {
    Matcher match =
        Pattern.compile(NUMBER + "([nuµm]?s)").matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return text.strip().equals("0") ? Optional.of(0.0) : Optional.empty();
    }
    double perSecond =
        switch (match.group(2)) {
          case "s" -> 1;
          case "ms" -> 1e3;
          case "ns" -> 1e9;
          default -> 1e6;
        };
    return Optional.of(Double.parseDouble(match.group(1)) / perSecond);
  }
}
