package dev.iotrail.replay.internal.stream;

/**
 * The layout of a block stream: a sequence of 32-bit words, so that a trace of keys costs four
 * bytes a reference.
 *
 * <pre>
 * 0 S M block:29    a reference; S = same block as the file's previous one, M = more in this call
 * 1 0 0 block:29    the block is invalidated
 * 1 1 op:4 value:26 a control word; HIGH_BITS words before it widen its value
 * </pre>
 */
final class WordLayout {
  static final int BLOCK_MASK = (1 << 29) - 1;
  static final int SAME_AS_PREVIOUS = 1 << 30;
  static final int MORE = 1 << 29;
  static final int INVALIDATE = 1 << 31;

  static final int VALUE_BITS = 26;
  static final int VALUE_MASK = (1 << VALUE_BITS) - 1;
  private static final int CONTROL = 3 << 30;

  static final int HIGH_BITS = 0;

  // Each of these holds for the references that follow.
  static final int CONTEXT = 1;
  static final int PROCESS = 2;
  static final int WRITING = 3;

  /** Nanoseconds spent outside read calls since the previous such word. */
  static final int COMPUTE = 4;

  /** The next reference starts its file's first read since an open. */
  static final int AFTER_OPEN = 5;

  /** Names the file for the words below. */
  static final int FILE = 6;

  /** Its length in blocks; 0 if the trace does not say. */
  static final int FILE_BLOCKS = 7;

  /** Where an invalidated range starts. */
  static final int RANGE_START = 8;

  /** How many blocks that range has; 0 for all to the file's end. */
  static final int RANGE_BLOCKS = 9;

  private WordLayout() {}

  static boolean isInvalidation(int word) {
    return (word & CONTROL) == INVALIDATE;
  }

  static int control(int op, long value) {
    return CONTROL | (op << VALUE_BITS) | ((int) value & VALUE_MASK);
  }

  static int op(int word) {
    return (word >>> VALUE_BITS) & 15;
  }
}
