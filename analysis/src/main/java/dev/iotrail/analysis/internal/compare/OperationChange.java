package dev.iotrail.analysis.internal.compare;

import dev.iotrail.analysis.internal.limits.Metric;
import dev.iotrail.analysis.internal.profile.CallTotals;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceOp;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One operation's calls in two traces. */
public record OperationChange(TraceOp op, Figures before, Figures after) {
  /** Its bytes are 0 if the operation moves none. */
  public record Figures(long calls, long bytes, long nanos) {
    Figures plus(Figures other) {
      return new Figures(calls + other.calls, bytes + other.bytes, nanos + other.nanos);
    }
  }

  /** The operations that either trace has and both could see, the most changed first. */
  static List<OperationChange> of(Change total, Set<Metric> comparable) {
    return Stream.of(TraceOp.values())
        .filter(op -> !Operations.isMetadata(op) || comparable.contains(Metric.STATS))
        .filter(op -> !Operations.isMapped(op) || comparable.contains(Metric.MAPPED_READS))
        .map(op -> new OperationChange(op, figures(op, total.before()), figures(op, total.after())))
        .filter(change -> change.before.calls + change.after.calls > 0)
        .sorted(Comparator.comparingDouble(OperationChange::size).reversed())
        .toList();
  }

  private double size() {
    return (double) ChangeSize.weight(op) * (double) Math.abs(after.calls - before.calls)
        + (double) Math.abs(after.bytes - before.bytes);
  }

  static Figures figures(TraceOp op, CallTotals usage) {
    long bytes =
        switch (op) {
          case READ -> usage.bytesRead();
          case WRITE -> usage.bytesWritten();
          case MAP_READ -> usage.mappedBytesRead();
          case MAP_WRITE -> usage.mappedBytesWritten();
          default -> 0;
        };
    return new Figures(usage.calls(op), bytes, usage.nanos(op));
  }
}
