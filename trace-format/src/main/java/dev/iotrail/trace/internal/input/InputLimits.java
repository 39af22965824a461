package dev.iotrail.trace.internal.input;

/** Bounds on other tools' traces, far above what real ones need. */
public final class InputLimits {
  public static final int LINE_BYTES = 1 << 20;
  public static final long REQUEST_BYTES = 64L << 30;
  public static final long REQUEST_KEYS = 1 << 24;

  /** Compressed input may expand this many times over, once it is past the allowance. */
  static final int EXPANSION = 500;

  static final long EXPANSION_ALLOWANCE_BYTES = 256L << 20;
  static final int XZ_MEMORY_KIB = 256 << 10;

  /** One row may stand for so many requests. */
  public static final long ROW_REPEATS = 1 << 24;

  private InputLimits() {}

  public static String tooLong(long bytes) {
    return bytes + " is past the limit of " + (REQUEST_BYTES >> 30) + " GiB a request";
  }
}
