package dev.iotrail.cli.internal.launch;

import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks a size for the agent here, so that a slip is wrong usage and not a JVM that fails. */
public final class SizeConverter implements ITypeConverter<String> {
  private static final long LEAST_BYTES = 4096;

  @Override
  public String convert(String text) {
    // A bare number is refused, because replay's --size takes it for blocks.
    if (Quantities.wholeBytes(text) < 0
        || Quantities.unit(text).isEmpty()
        || Double.parseDouble(Quantities.number(text)) == 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a size in bytes above 0, such as 256m or 2g");
    }
    return text;
  }

  /** Refuses a converted size that is less than the agent takes. */
  public static String forAgent(String option, String size) {
    if (Quantities.bytes(size) < LEAST_BYTES) {
      throw Failure.usage(option + " " + size + " is too small; use at least 4k");
    }
    return size;
  }
}
