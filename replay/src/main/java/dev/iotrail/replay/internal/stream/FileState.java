package dev.iotrail.replay.internal.stream;

/** What the encoder remembers of one file. Lengths are in blocks. */
final class FileState {
  static final int UNNUMBERED = -1;
  private static final long UNKNOWN = -1;

  int number = UNNUMBERED;
  int previousBlock = BlockTable.ABSENT;
  boolean unreadSinceOpen = true;

  /** The length that the stream last gave for it. */
  long announcedLength;

  /** The end of the highest block that any event has touched. */
  long extent;

  private long length = UNKNOWN;

  void opened(long blocks) {
    length = blocks;
    previousBlock = BlockTable.ABSENT;
    unreadSinceOpen = true;
  }

  void truncated(long blocks) {
    length = blocks;
  }

  void touched(long end, boolean read) {
    extent = Math.max(extent, end);
    if (length == 0 && read) {
      // Bytes came from an empty file, so this trace's opens do not carry sizes.
      length = UNKNOWN;
    } else if (length != UNKNOWN) {
      length = Math.max(length, end);
    }
  }

  /** The length, or 0 if the trace has not said. */
  long length() {
    return Math.max(0, length);
  }
}
