package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.timeline.Activity;
import dev.iotrail.analysis.internal.unseen.Operations;
import dev.iotrail.trace.TraceEvent;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;
import java.util.List;
import java.util.stream.Stream;

/** The calls of one context, one file, or any sum of them. A mapped access counts as a call. */
public final class CallTotals {
  /** A system call costs about as much as copying this many bytes. */
  public static final int CALL_BYTES = 4096;

  /** The device's part is unknown once it is for more than this share of the bytes read. */
  private static final double MOST_UNMEASURED = 0.01;

  private static final int OPS = TraceOp.values().length;

  private final Distribution readSizes = new Distribution();
  private final Distribution latencies = new Distribution();
  private final long[] callsByOp = new long[OPS];
  private final long[] nanosByOp = new long[OPS];
  private long calls;
  private long nanos;
  private long bytesRead;
  private long bytesWritten;
  private long bytesMapped;
  private long mappedBytesRead;
  private long mappedBytesWritten;
  private long failedStats;
  private long deviceBytes;
  private long deviceReads;
  private long deviceNanos;
  private long unmeasuredBytes;

  public static CallTotals sum(List<ContextProfile> contexts) {
    CallTotals sum = new CallTotals();
    contexts.forEach(context -> sum.addAll(context.usage()));
    return sum;
  }

  /** Takes the event's length in bytes, which a trace of keys does not have itself. */
  public void add(IoEvent event, long bytes, boolean waitedForDevice) {
    deviceNanos += waitedForDevice ? event.durationNanos() : 0;
    calls++;
    nanos += event.durationNanos();
    callsByOp[place(event.op())]++;
    nanosByOp[place(event.op())] += event.durationNanos();
    latencies.add(event.durationNanos());
    switch (event.op()) {
      case READ -> addRead(bytes);
      case WRITE -> bytesWritten += bytes;
      case MAP -> bytesMapped += bytes;
      case MAP_READ -> mappedBytesRead += bytes;
      case MAP_WRITE -> mappedBytesWritten += bytes;
      case STAT -> failedStats += event.failed() ? 1 : 0;
      default -> {}
    }
    boolean fetches = event.op() == TraceOp.READ || Operations.isMapped(event.op());
    if (event.deviceBytes() > 0) {
      deviceBytes += event.deviceBytes();
      deviceReads += fetches ? 1 : 0;
    } else if (event.deviceBytes() == TraceEvent.UNKNOWN && fetches) {
      unmeasuredBytes += Math.max(1, bytes);
    }
  }

  private void addRead(long bytes) {
    bytesRead += bytes;
    if (bytes > 0) {
      readSizes.add(bytes);
    }
  }

  public void addAll(CallTotals other) {
    for (int op = 0; op < OPS; op++) {
      callsByOp[op] += other.callsByOp[op];
      nanosByOp[op] += other.nanosByOp[op];
    }
    calls += other.calls;
    nanos += other.nanos;
    bytesRead += other.bytesRead;
    bytesWritten += other.bytesWritten;
    bytesMapped += other.bytesMapped;
    mappedBytesRead += other.mappedBytesRead;
    mappedBytesWritten += other.mappedBytesWritten;
    failedStats += other.failedStats;
    deviceBytes += other.deviceBytes;
    deviceReads += other.deviceReads;
    deviceNanos += other.deviceNanos;
    unmeasuredBytes += other.unmeasuredBytes;
    readSizes.addAll(other.readSizes);
    latencies.addAll(other.latencies);
  }

  /** Calls of every kind, opens and closes too. */
  public long calls() {
    return calls;
  }

  public long calls(TraceOp op) {
    return callsByOp[place(op)];
  }

  public long nanos() {
    return nanos;
  }

  public long nanos(TraceOp op) {
    return nanosByOp[place(op)];
  }

  public long nanos(Activity activity) {
    return Stream.of(TraceOp.values())
        .filter(op -> Activity.of(op) == activity)
        .mapToLong(this::nanos)
        .sum();
  }

  /** Read calls, without mapped accesses. */
  public long reads() {
    return calls(TraceOp.READ);
  }

  public long writes() {
    return calls(TraceOp.WRITE);
  }

  public long syncs() {
    return calls(TraceOp.SYNC);
  }

  public long mappedAccesses() {
    return calls(TraceOp.MAP_READ) + calls(TraceOp.MAP_WRITE);
  }

  /** Stats, listings and failed opens. */
  public long metadataCalls() {
    return calls(TraceOp.STAT) + calls(TraceOp.LIST) + calls(TraceOp.FAILED_OPEN);
  }

  public long failedStats() {
    return failedStats;
  }

  /** By read calls. */
  public long bytesRead() {
    return bytesRead;
  }

  /** By write calls. */
  public long bytesWritten() {
    return bytesWritten;
  }

  /** The size of the pages that loads touched, as often as each was recorded. */
  public long mappedBytesRead() {
    return mappedBytesRead;
  }

  public long mappedBytesWritten() {
    return mappedBytesWritten;
  }

  /** Read and written, by calls and through mappings. */
  public long bytes() {
    return bytesRead + bytesWritten + mappedBytesRead + mappedBytesWritten;
  }

  /** The size of the regions that were mapped, used or not. */
  public long bytesMapped() {
    return bytesMapped;
  }

  /** Whether the trace says which of the reads and mapped accesses reached the device. */
  public boolean deviceKnown() {
    return (double) unmeasuredBytes <= MOST_UNMEASURED * (double) (bytes() - bytesWritten);
  }

  /** What the calls are known to have made the device read, read-ahead included. */
  public long deviceBytes() {
    return deviceBytes;
  }

  /** The reads and mapped accesses that made the device read. */
  public long deviceReads() {
    return deviceReads;
  }

  /** The time of the calls that waited for the device to read. Syncs are not among them. */
  public long deviceNanos() {
    return deviceNanos;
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

  @SuppressWarnings("EnumOrdinal") // Only an index, which is never stored.
  private static int place(TraceOp op) {
    return op.ordinal();
  }
}
