package dev.iotrail.analysis.internal.profile;

/** A context's small reads or its small writes, and how many of them a buffer would absorb. */
public final class SmallCalls {
  /** A call is small below this many bytes. */
  public static final int LIMIT = 1024;

  /** The buffer that is imagined: that of {@code BufferedInputStream}. */
  public static final int BUFFER_BYTES = 8192;

  private long calls;
  private long bytes;
  private long absorbed;
  private long absorbedNanos;

  void add(long length, long nanos, boolean inBuffer) {
    absorbedNanos += inBuffer ? nanos : 0;
    calls++;
    bytes += length;
    absorbed += inBuffer ? 1 : 0;
  }

  public long calls() {
    return calls;
  }

  public long bytes() {
    return bytes;
  }

  public long absorbed() {
    return absorbed;
  }

  public long absorbedNanos() {
    return absorbedNanos;
  }
}
