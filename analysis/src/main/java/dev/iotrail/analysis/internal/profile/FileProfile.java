package dev.iotrail.analysis.internal.profile;

/** What was done to one path, and to every file that had it last. */
public final class FileProfile {
  static final String FURTHER_FILES = "(all further files)";
  static final String FURTHER_PATHS = "(all further paths)";

  private final CallTotals usage = new CallTotals();
  private int index;
  private String path;
  private int files;

  FileProfile(int index, String path, int files) {
    this.index = index;
    this.path = path;
    this.files = files;
  }

  /** Its place in {@link Profile#files()}. */
  public int index() {
    return index;
  }

  public String path() {
    return path;
  }

  /** How many files had the path; 0 if it was only asked about, and may be a folder or missing. */
  public int files() {
    return files;
  }

  /** Whether it stands for all the paths that there was no room for. */
  public boolean isFolded() {
    return path.equals(FURTHER_FILES) || path.equals(FURTHER_PATHS);
  }

  public CallTotals usage() {
    return usage;
  }

  void seenAs(String path) {
    this.path = path;
  }

  void moveTo(int index) {
    this.index = index;
  }

  void absorb(FileProfile other) {
    files += other.files;
    usage.addAll(other.usage);
  }
}
