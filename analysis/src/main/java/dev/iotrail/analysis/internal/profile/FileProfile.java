package dev.iotrail.analysis.internal.profile;

import dev.iotrail.analysis.internal.timeline.Series;
import dev.iotrail.trace.TraceOp;
import dev.iotrail.trace.internal.IoEvent;

/** What was done to one path, and to every file that had it last. */
public final class FileProfile {
  static final String FURTHER_FILES = "(all further files)";
  static final String FURTHER_PATHS = "(all further paths)";

  /** Linux goes on reading ahead for about this long after the call that started it. */
  private static final long READ_AHEAD_NANOS = 50_000_000;

  /** No read from memory takes this long, and two nanoseconds a byte. */
  private static final long LONGEST_CACHED_NANOS = 50_000;

  private final CallTotals usage = new CallTotals();
  private final FileHistory history = new FileHistory();
  private final OpenDescriptors descriptors = new OpenDescriptors();
  private final Series series = new Series();
  private long deviceReadNanos = Long.MIN_VALUE / 2;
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

  public FileHistory history() {
    return history;
  }

  public Series series() {
    return series;
  }

  /** Whether the call made the device read, or waited for what an earlier one had it read ahead. */
  boolean waitsForDevice(IoEvent event) {
    if (event.deviceBytes() > 0) {
      deviceReadNanos = event.timeNanos() + event.durationNanos();
      return event.op() != TraceOp.SYNC;
    }
    return event.timeNanos() - deviceReadNanos < READ_AHEAD_NANOS
        && (event.op() == TraceOp.READ || event.op() == TraceOp.MAP_READ)
        && event.durationNanos() > LONGEST_CACHED_NANOS + 2 * event.length();
  }

  void follow(IoEvent event, ContextProfile context) {
    if (files > 0 && !isFolded()) {
      history.see(event, context);
      descriptors.see(event, context);
    }
  }

  void finish() {
    history.finish();
    descriptors.finish();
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
    history.absorb(other.history);
    series.addAll(other.series, 0);
  }
}
