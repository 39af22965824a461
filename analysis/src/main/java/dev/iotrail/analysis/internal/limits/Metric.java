package dev.iotrail.analysis.internal.limits;

import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.replay.internal.text.Durations;
import dev.iotrail.replay.internal.text.Numbers;
import dev.iotrail.trace.TraceOp;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A figure of some calls, under the name that {@code info --format json} gives it. */
public enum Metric {
  CALLS(Unit.COUNT, CallTotals::calls),
  READS(TraceOp.READ),
  WRITES(TraceOp.WRITE),
  BYTES_READ(Unit.BYTES, CallTotals::bytesRead),
  BYTES_WRITTEN(Unit.BYTES, CallTotals::bytesWritten),
  BYTES_MAPPED(Unit.BYTES, CallTotals::bytesMapped),
  TIME_NS(Unit.NANOS, CallTotals::nanos),
  READ_SIZE_P50(Unit.BYTES, usage -> usage.readSizes().median()),
  READ_SIZE_P99(Unit.BYTES, usage -> usage.readSizes().percentile(0.99)),
  LATENCY_P50_NS(Unit.NANOS, usage -> usage.latencies().median()),
  LATENCY_P90_NS(Unit.NANOS, usage -> usage.latencies().percentile(0.9)),
  LATENCY_P99_NS(Unit.NANOS, usage -> usage.latencies().percentile(0.99)),
  OPENS(TraceOp.OPEN),
  SYNCS(TraceOp.SYNC),
  SYNC_TIME_NS(Unit.NANOS, usage -> usage.nanos(TraceOp.SYNC)),
  STATS(TraceOp.STAT),
  FAILED_STATS(Unit.COUNT, CallTotals::failedStats),
  LISTS(TraceOp.LIST),
  FAILED_OPENS(TraceOp.FAILED_OPEN),
  MAPPED_READS(TraceOp.MAP_READ),
  MAPPED_WRITES(TraceOp.MAP_WRITE),
  MAPPED_BYTES_READ(Unit.BYTES, CallTotals::mappedBytesRead),
  MAPPED_BYTES_WRITTEN(Unit.BYTES, CallTotals::mappedBytesWritten),
  DEVICE_BYTES_READ(Unit.BYTES, CallTotals::deviceBytes),
  DEVICE_READS(Unit.COUNT, CallTotals::deviceReads),
  DEVICE_TIME_NS(Unit.NANOS, CallTotals::deviceNanos),
  CLOSES(TraceOp.CLOSE),
  TRUNCATES(TraceOp.TRUNCATE),
  MAPS(TraceOp.MAP),
  RENAMES(TraceOp.RENAME),
  DELETES(TraceOp.DELETE);

  /** What a metric counts. */
  public enum Unit {
    COUNT,
    BYTES,
    NANOS
  }

  private final Unit unit;

  @SuppressWarnings("ImmutableEnumChecker") // None has any state.
  private final ToLongFunction<CallTotals> figure;

  Metric(TraceOp op) {
    this(Unit.COUNT, usage -> usage.calls(op));
  }

  Metric(Unit unit, ToLongFunction<CallTotals> figure) {
    this.unit = unit;
    this.figure = figure;
  }

  public static Optional<Metric> named(String name) {
    String wanted = name.strip().replace('-', '_');
    return Stream.of(values()).filter(each -> each.label().equalsIgnoreCase(wanted)).findFirst();
  }

  /** As in {@code bytes_read}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Unit unit() {
    return unit;
  }

  public long of(CallTotals usage) {
    return figure.applyAsLong(usage);
  }

  /** Whether the figures of several call sites add up to that of them all. */
  public boolean adds() {
    return switch (this) {
      case READ_SIZE_P50, READ_SIZE_P99, LATENCY_P50_NS, LATENCY_P90_NS, LATENCY_P99_NS -> false;
      default -> true;
    };
  }

  /** The value as people read it. */
  public String text(long value) {
    return switch (unit) {
      case COUNT -> Numbers.count(value);
      case BYTES -> Numbers.bytes(value);
      case NANOS -> Durations.text(value);
    };
  }

  /** The same, but to the last byte or nanosecond if it would otherwise read like {@code other}. */
  public String textBeside(long value, long other) {
    return value == other || !text(value).equals(text(other))
        ? text(value)
        : Numbers.count(value) + (unit == Unit.BYTES ? " B" : " ns");
  }
}
