package dev.iotrail.analysis.internal.profile;

/** What became of the descriptors that one context opened. */
public final class Openings {
  long opens;
  long fileBytes;
  long closeNanos;
  long readNanos;
  long bytesRead;
  long unclosed;
  long unclosedTwice;
  long abandoned;

  /** The sum of the files' sizes at each open. */
  public long fileBytes() {
    return fileBytes;
  }

  public long closeNanos() {
    return closeNanos;
  }

  public long readNanos() {
    return readNanos;
  }

  public long bytesRead() {
    return bytesRead;
  }

  /** Those that were still open at the end. */
  public long unclosed() {
    return unclosed;
  }

  /** Of those, the ones whose file the process had open already, and did not close either. */
  public long unclosedTwice() {
    return unclosedTwice;
  }

  /** Of the unclosed, the ones that were used only just after the open, if at all. */
  public long abandoned() {
    return abandoned;
  }
}
