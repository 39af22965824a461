package dev.iotrail.policies.internal.drive;

/** What {@link ReferenceRules} remembers of one file. Lengths and positions are in blocks. */
public class FileState {
  private static final long UNKNOWN = -1;

  boolean hasPrevious;
  long previous;
  boolean unreadSinceOpen = true;
  private long length = UNKNOWN;
  private long extent;

  /** The length, or 0 if no open or truncation has told it. */
  public final long length() {
    return Math.max(0, length);
  }

  /** The end of the highest block that any call has touched. */
  public final long extent() {
    return extent;
  }

  /** The position of its latest reference. */
  public final long previous() {
    return previous;
  }

  public final boolean isUnreadSinceOpen() {
    return unreadSinceOpen;
  }

  final void setLength(long blocks) {
    length = blocks;
  }

  final void touched(long end, boolean read) {
    extent = Math.max(extent, end);
    if (length == 0 && read) {
      // Bytes came from an empty file, so this trace's opens do not carry sizes.
      length = UNKNOWN;
    } else if (length != UNKNOWN) {
      length = Math.max(length, end);
    }
  }
}
