package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;

/**
 * Today's Linux: only a read at a file's start or after another one opens a window, whose size
 * follows the read's. The kernel's fourfold growth needs a window under a sixteenth of the largest,
 * which cannot happen with 32 blocks.
 */
final class LinuxReadAhead extends GrowingWindow {
  LinuxReadAhead(int largest) {
    super(largest);
  }

  @Override
  int firstSize(ReadRun run, Read read) {
    if (run.fresh && read.first != 0) {
      return 0;
    }
    int size = 4;
    while (size < largest && size / 2 < blocks(read)) {
      size *= 2;
    }
    return size;
  }

  /** The first window includes the read, unless the read would fill it. */
  @Override
  int firstAhead(int size, Read read) {
    return blocks(read) < size ? size - (int) blocks(read) : size;
  }

  private static long blocks(Read read) {
    return read.last - read.first + 1;
  }
}
