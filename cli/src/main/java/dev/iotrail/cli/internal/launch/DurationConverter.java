package dev.iotrail.cli.internal.launch;

import dev.iotrail.policies.internal.syntax.Quantities;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 500ms}, {@code 30s}, {@code 5m} or {@code 1h}; bare, seconds. */
public final class DurationConverter implements ITypeConverter<Duration> {
  private static final long LONGEST_MILLIS = Duration.ofDays(1_000_000_000).toMillis();

  @Override
  public Duration convert(String text) {
    long millis =
        Math.round(Quantities.millis(Quantities.unit(text).isEmpty() ? text + "s" : text));
    if (millis < 1 || millis > LONGEST_MILLIS) {
      throw new TypeConversionException("'" + text + "' is not a time such as 30s, 5m or 1h");
    }
    return Duration.ofMillis(millis);
  }
}
