package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.drive.FileState;

/** What the encoder remembers of one file. */
final class EncodedFile extends FileState {
  static final int UNNUMBERED = -1;

  int number = UNNUMBERED;

  /** The length that the stream last gave for it. */
  long announcedLength;
}
