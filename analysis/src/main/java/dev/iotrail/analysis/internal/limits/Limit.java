package dev.iotrail.analysis.internal.limits;

import dev.iotrail.policies.internal.syntax.Quantities;
import dev.iotrail.replay.internal.error.Failure;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The most that a figure may be. */
public record Limit(Metric metric, long most) {
  /**
   * Reads {@code NAME=LIMIT}, as in {@code syncs=2}, {@code bytes_read=1m} or {@code time_ns=5ms}.
   */
  public static Limit parse(String option, String text) {
    String given = option + " '" + text + "'";
    int equals = text.indexOf('=');
    if (equals < 0) {
      throw Failure.usage(given + " is not NAME=LIMIT, as in syncs=100");
    }
    Metric metric =
        Metric.named(text.substring(0, equals))
            .orElseThrow(
                () ->
                    Failure.usage(
                        given
                            + " names no figure; choose from "
                            + Stream.of(Metric.values())
                                .map(Metric::label)
                                .collect(Collectors.joining(", "))));
    return of(metric, text.substring(equals + 1), given);
  }

  /** Reads a value in the metric's unit. {@code given} names it in the message if it is wrong. */
  public static Limit of(Metric metric, String value, String given) {
    boolean bare = Quantities.unit(value).isEmpty();
    long most =
        switch (metric.unit()) {
          case COUNT -> bare ? Quantities.wholeBytes(value) : Quantities.INVALID;
          case BYTES -> Quantities.wholeBytes(value);
          case NANOS ->
              bare ? Quantities.wholeBytes(value) : Math.round(Quantities.millis(value) * 1e6);
        };
    if (most < 0) {
      String example =
          switch (metric.unit()) {
            case COUNT -> "a whole number, such as 100";
            case BYTES -> "a size, such as 4096 or 64m";
            case NANOS -> "a time, such as 500us or 2s";
          };
      throw Failure.usage(given + " needs " + example);
    }
    return new Limit(metric, most);
  }

  public boolean isPassedBy(long value) {
    return value > most;
  }

  /** As in {@code syncs is 3, above the limit of 2}. */
  public String inWords(long value) {
    return "%s is %s, %s the limit of %s"
        .formatted(
            metric.label(),
            metric.textBeside(value, most),
            value > most ? "above" : "within",
            metric.textBeside(most, value));
  }
}
