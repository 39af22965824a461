package dev.iotrail.trace.internal.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads whole numbers as programs and spreadsheets write them. */
public final class IntegerParser {
  private static final Pattern PLAIN =
      Pattern.compile("([-+]?\\d{1,40})(?:[.,]0{1,2}|\\.0{4,20})?");
  private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}{1,32})");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([,. '_\u00a0\u202f\u2019])\\d{3}(?:\\1\\d{3}){0,6}");
  private static final Pattern SCIENTIFIC =
      Pattern.compile("[-+]?\\d(?:[.,]\\d{1,25})?[eE][-+]?\\d{1,2}");

  private IntegerParser() {}

  /**
   * Returns the number, or null if the text is not one or may be another.
   *
   * @param commaGroups whether {@code 1,234} is known to mean 1234
   */
  public static @Nullable BigInteger parse(String text, boolean commaGroups) {
    Matcher match = PLAIN.matcher(text);
    if (match.matches()) {
      return new BigInteger(match.group(1));
    }
    if (match.usePattern(HEX).matches()) {
      return new BigInteger(match.group(1), 16);
    }
    if (match.usePattern(GROUPED).matches()) {
      String mark = match.group(1);
      boolean mayBeFraction =
          text.indexOf(mark) == text.lastIndexOf(mark)
              && (mark.equals(".") || (mark.equals(",") && !commaGroups));
      return mayBeFraction ? null : new BigInteger(text.replace(mark, ""));
    }
    if (match.usePattern(SCIENTIFIC).matches()) {
      // Unless every digit is written out, some may have been rounded away.
      BigDecimal value = new BigDecimal(text.replace(',', '.'));
      return value.scale() >= 0 && value.stripTrailingZeros().scale() <= 0
          ? value.toBigInteger()
          : null;
    }
    return null;
  }

  /** The value of a text of 1 to 18 digits, which is the common case; -1 for any other. */
  public static long plain(String text) {
    if (text.isEmpty() || text.length() > 18) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  /** The key for a number: itself if it fits 64 bits, signed or not, and otherwise its hash. */
  public static long key(BigInteger number) {
    return number.bitLength() <= (number.signum() < 0 ? Long.SIZE - 1 : Long.SIZE)
        ? number.longValue()
        : TextHash.of(number.toString());
  }

  /** Whether a spreadsheet has rounded this number, so that its digits are lost. */
  public static boolean isRounded(String text) {
    return text.contains("+") && SCIENTIFIC.matcher(text).matches() && parse(text, false) == null;
  }

  /** Says why {@link #parse} refused a text. */
  public static String complaint(String text) {
    if (isRounded(text)) {
      return TraceInput.quote(text)
          + " has been rounded, as spreadsheets do; format the column as a number with all its digits";
    }
    return TraceInput.quote(text)
        + (GROUPED.matcher(text).matches()
            ? " may be a fraction; write it with digits only"
            : " is not a whole number");
  }
}
