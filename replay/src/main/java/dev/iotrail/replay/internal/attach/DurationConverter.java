package dev.iotrail.replay.internal.attach;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 500ms}, {@code 30s}, {@code 5m} or {@code 1h}; bare, seconds. */
final class DurationConverter implements ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|h|d|)");
  private static final Map<String, Integer> MILLIS =
      Map.of("ms", 1, "", 1000, "s", 1000, "m", 60_000, "h", 3_600_000, "d", 86_400_000);

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    long millis =
        time.matches()
            ? Math.round(Double.parseDouble(time.group(1)) * MILLIS.getOrDefault(time.group(2), 0))
            : 0;
    if (millis == 0) {
      throw new TypeConversionException("'" + text + "' is not a time such as 30s, 5m or 1h");
    }
    return Duration.ofMillis(millis);
  }
}
