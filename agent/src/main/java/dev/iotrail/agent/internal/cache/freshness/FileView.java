package dev.iotrail.agent.internal.cache.freshness;

/**
 * What a read may take for granted about a file.
 *
 * @param content the tag on the file's frames
 * @param size the file has at least this many bytes
 * @param whole whether it has no more
 * @param round the round of checks that it belongs to; it lapses with the next one
 * @param deadline the {@code nanoTime} at which it lapses anyway
 */
public record FileView(long content, long size, boolean whole, long round, long deadline) {
  /** The round of a view that has been withdrawn. */
  static final long NEVER = -1;

  /** Whether it is known how much of a read up to here the file holds. */
  public boolean knowsEnd(long end) {
    return whole || end <= size;
  }

  boolean isCurrent(long currentRound, long now) {
    return round == currentRound && now - deadline < 0;
  }
}
