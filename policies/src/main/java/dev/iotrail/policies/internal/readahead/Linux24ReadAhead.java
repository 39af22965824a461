package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.ReadAhead.Read;

/** Linux 2.4: every miss fetches the smallest window, even that of a random read. */
final class Linux24ReadAhead extends GrowingWindow {
  private static final int SMALLEST = 3;

  Linux24ReadAhead(int largest) {
    super(largest);
  }

  @Override
  int firstSize(ReadRun run, Read read) {
    return SMALLEST;
  }
}
