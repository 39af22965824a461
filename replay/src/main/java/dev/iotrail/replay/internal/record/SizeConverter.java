package dev.iotrail.replay.internal.record;

import dev.iotrail.replay.internal.Amounts;
import dev.iotrail.replay.internal.Failure;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks a size for the agent here, so that a slip is wrong usage and not a JVM that fails. */
public final class SizeConverter implements ITypeConverter<String> {
  private static final long LEAST_BYTES = 4096;
  private static final Pattern BYTES =
      Pattern.compile("(?=.*[1-9])\\d+(\\.\\d+)?[kmgt](i?b)?", Pattern.CASE_INSENSITIVE);

  @Override
  public String convert(String text) {
    if (!BYTES.matcher(text).matches()) {
      throw new TypeConversionException(
          "'" + text + "' is not a size in bytes above 0, such as 256m or 2g");
    }
    return text;
  }

  /** Refuses a converted size that is less than the agent takes. */
  static String forAgent(String option, String size) {
    if (Amounts.bytes(size).orElse(Long.MAX_VALUE) < LEAST_BYTES) {
      throw Failure.usage(option + " " + size + " is too small; use at least 4k");
    }
    return size;
  }
}
