package dev.iotrail.analysis.internal.profile;

/** What was done to one file. */
public final class FileProfile {
  private final int index;
  private final CallTotals usage = new CallTotals();
  private String path;

  FileProfile(int index, String path) {
    this.index = index;
    this.path = path;
  }

  /** Its place in {@link Profile#files()}. */
  public int index() {
    return index;
  }

  /** The latest path that it had. */
  public String path() {
    return path;
  }

  public CallTotals usage() {
    return usage;
  }

  void seenAs(String path) {
    this.path = path;
  }
}
