package dev.iotrail.trace.internal.queue;

import java.util.Arrays;

/** What an event's fields are taken to be when they are left out. Writer and reader agree on it. */
final class Prediction {
  int thread;
  int file;
  int context;
  long timeNanos;
  private long[] offsetByFile = new long[64];
  private long[] lengthByContext = new long[64];

  /** Where the last event of this file slot ended. */
  long offset() {
    return file < offsetByFile.length ? offsetByFile[file] : 0;
  }

  /** The length of the last event of this context slot. */
  long length() {
    return context < lengthByContext.length ? lengthByContext[context] : 0;
  }

  void learn(long endNanos, long offset, long length, boolean movesBytes) {
    timeNanos = endNanos;
    if (file >= offsetByFile.length) {
      offsetByFile = Arrays.copyOf(offsetByFile, 2 * file);
    }
    if (context >= lengthByContext.length) {
      lengthByContext = Arrays.copyOf(lengthByContext, 2 * context);
    }
    offsetByFile[file] = movesBytes ? offset + length : offset;
    lengthByContext[context] = length;
  }
}
