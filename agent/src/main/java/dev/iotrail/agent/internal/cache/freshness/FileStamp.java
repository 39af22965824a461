package dev.iotrail.agent.internal.cache.freshness;

/**
 * What {@code fstat} tells of a file's state. No call can set the change time back.
 *
 * @param changedNanos the change time, since the epoch
 * @param modifiedNanos the modification time, for file systems that keep no change time
 */
public record FileStamp(long size, long changedNanos, long modifiedNanos) {
  private static final long SECOND = 1_000_000_000L;

  /** Several ticks of the slowest kernel clock. */
  private static final long FINE_TICK = 50_000_000L;

  /** For file systems that count in whole seconds, or in twos. */
  private static final long COARSE_TICK = 2 * SECOND + FINE_TICK;

  /**
   * A long write sets the time only as it begins, and stores through a mapping do only after each
   * write-back, which Linux starts within 35 seconds.
   */
  private static final long QUIET_AFTER = 60 * SECOND;

  /** The time until which a further change could leave this stamp as it is. */
  long tickEnd() {
    return changedNanos + (changedNanos % SECOND == 0 ? COARSE_TICK : FINE_TICK);
  }

  /** Whether bytes kept since one time may be out of date at another, though the stamp stands. */
  boolean couldHideChange(long sinceNanos, long nowNanos) {
    long quiet = changedNanos + QUIET_AFTER;
    return sinceNanos < tickEnd() || (sinceNanos < quiet && nowNanos >= quiet);
  }

  // A record's own equals is linked on first use, which is too much work inside a file call.
  boolean matches(FileStamp other) {
    return size == other.size
        && changedNanos == other.changedNanos
        && modifiedNanos == other.modifiedNanos;
  }
}
