package dev.iotrail.analysis.internal.profile;

import dev.iotrail.trace.TraceOp;
import java.util.List;

/** The calls of one context, one file, or any sum of them. */
public final class CallTotals {
  /** A system call costs about as much as copying this many bytes. */
  public static final int CALL_BYTES = 4096;

  private final Distribution readSizes = new Distribution();
  private final Distribution latencies = new Distribution();
  private long calls;
  private long reads;
  private long writes;
  private long bytesRead;
  private long bytesWritten;
  private long maps;
  private long bytesMapped;
  private long nanos;

  public static CallTotals sum(List<ContextProfile> contexts) {
    CallTotals sum = new CallTotals();
    contexts.forEach(context -> sum.addAll(context.usage()));
    return sum;
  }

  void add(TraceOp op, long bytes, long durationNanos) {
    calls++;
    nanos += durationNanos;
    latencies.add(durationNanos);
    if (op == TraceOp.READ) {
      reads++;
      bytesRead += bytes;
      if (bytes > 0) {
        readSizes.add(bytes);
      }
    } else if (op == TraceOp.WRITE) {
      writes++;
      bytesWritten += bytes;
    } else if (op == TraceOp.MAP) {
      maps++;
      bytesMapped += bytes;
    }
  }

  void addAll(CallTotals other) {
    calls += other.calls;
    reads += other.reads;
    writes += other.writes;
    bytesRead += other.bytesRead;
    bytesWritten += other.bytesWritten;
    maps += other.maps;
    bytesMapped += other.bytesMapped;
    nanos += other.nanos;
    readSizes.addAll(other.readSizes);
    latencies.addAll(other.latencies);
  }

  /** Calls of every kind, opens and closes too. */
  public long calls() {
    return calls;
  }

  public long reads() {
    return reads;
  }

  public long writes() {
    return writes;
  }

  public long bytesRead() {
    return bytesRead;
  }

  public long bytesWritten() {
    return bytesWritten;
  }

  public long bytes() {
    return bytesRead + bytesWritten;
  }

  public long maps() {
    return maps;
  }

  public long bytesMapped() {
    return bytesMapped;
  }

  public long nanos() {
    return nanos;
  }

  /** Bytes and calls in one measure, which does not depend on how busy the machine was. */
  public long cost() {
    return bytes() + CALL_BYTES * calls;
  }

  /** The sizes of the reads that returned anything. */
  public Distribution readSizes() {
    return readSizes;
  }

  public Distribution latencies() {
    return latencies;
  }
}
