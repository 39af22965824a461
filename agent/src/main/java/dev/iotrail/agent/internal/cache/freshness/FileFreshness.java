package dev.iotrail.agent.internal.cache.freshness;

import java.io.FileDescriptor;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one file's cached bytes are still true, whichever path or descriptor reaches it.
 *
 * <p>This JVM's changes are reported as they begin and end. Others show in the file's stamp. A
 * stamp cannot tell the two apart, so a file that this JVM wrote loses its bytes at each check too,
 * unless the user has said that it is the sole writer.
 *
 * <p>The monitor is never held during I/O. A caller holds it to make a change to the frames one
 * step with {@link #intact} and the end of its range.
 */
public final class FileFreshness {
  /** Past any byte of any file. */
  public static final long END = Long.MAX_VALUE;

  private static final WeakReference<@Nullable FileDescriptor> NO_WRITER =
      new WeakReference<>(null);

  private final FreshnessTable home;
  private final long number;
  private final InFlightRanges ranges = new InFlightRanges();
  private volatile FileView view;
  private volatile int writableMappings;
  private @Nullable FileStamp stamp;

  /** When the bytes were last dropped, since the epoch, and last checked, by {@code nanoTime}. */
  private long droppedAt;

  private long checkedAt;

  /** Whether the next check must drop the bytes whatever the stamp says. */
  private boolean doubted;

  /** Whether this JVM has changed the file since the stamp was taken. */
  private boolean written;

  /**
   * A sole writer's descriptor. While it is open, no other file can have been given this inode. It
   * is held weakly so that the JDK can still close one that the application has dropped.
   */
  private volatile WeakReference<@Nullable FileDescriptor> writer = NO_WRITER;

  /** These count what makes an {@code fstat} under way useless, and what makes it too short. */
  private int resets;

  private int changes;

  /** Whether any frame was ever tagged with one of its contents. */
  private volatile boolean everKept;

  FileFreshness(FreshnessTable home, long number) {
    this.home = home;
    this.number = number;
    this.view = new FileView(home.newContent(), 0, false, FileView.NEVER, 0);
  }

  public FileView view() {
    return view;
  }

  /**
   * A view that answers the read without a check, or null. A read at the end never has one, so that
   * growth is seen at once.
   */
  public @Nullable FileView viewFor(long offset, long end) {
    FileView last = view;
    boolean answers = offset < last.size() && last.knowsEnd(end);
    return answers && last.isCurrent(home.round(), home.clock.nanoTime()) ? last : null;
  }

  /** Whether this JVM is changing any block in the range, which must then be read from the file. */
  public boolean changing(long from, long to) {
    if (!ranges.anyChange()) {
      return false;
    }
    synchronized (this) {
      InFlightRange abandoned = ranges.abandoned();
      if (abandoned != null) {
        endUnknownChange(abandoned);
        return true;
      }
      return ranges.changing(from, to);
    }
  }

  /** Brings the view up to date, or returns null if the file cannot be served for now. */
  public @Nullable FileView check(String path, Supplier<@Nullable FileStamp> fstat) {
    if (writableMappings > 0 || home.mappings.wasLatelyFound(number, path)) {
      return null;
    }
    int resetsBefore;
    int changesBefore;
    long sizeBefore;
    synchronized (this) {
      resetsBefore = resets;
      changesBefore = changes;
      sizeBefore = view.size();
    }
    long round = home.round();
    long now = home.clock.nanoTime();
    long epoch = home.clock.epochNanos();
    boolean due = !view.isCurrent(round, now);
    FileStamp seen = fstat.get();
    if (seen != null && due && home.mappings.mayHold(number, path, seen)) {
      if (home.mappings.wasFound(number, path)) {
        doubt();
      }
      return null;
    }
    synchronized (this) {
      if (seen == null || resets != resetsBefore || writableMappings > 0) {
        return null;
      }
      boolean quiet = changes == changesBefore;
      FileView old = view;
      if (!due && betraysOutsider(seen, quiet)) {
        doubt();
        return null;
      }
      if (due && mayBeStale(seen, sizeBefore, epoch)) {
        restart(seen, quiet, epoch);
        view =
            new FileView(home.newContent(), seen.size(), quiet, round, schedule(seen, now, epoch));
      } else {
        if (due) {
          stamp = seen;
          written = !quiet;
        }
        long deadline = due ? schedule(seen, now, epoch) : old.deadline();
        view =
            new FileView(old.content(), Math.max(old.size(), seen.size()), quiet, round, deadline);
      }
      return view;
    }
  }

  /** The next read checks the file, unless the stamp of this open shows that all is well. */
  public synchronized void opened(FileStamp seen) {
    if (mayBeStale(seen, view.size(), home.clock.epochNanos())) {
      doubt();
    }
  }

  /** Precedes each write. */
  public void writesThrough(@Nullable FileDescriptor descriptor) {
    if (home.soleWriter && !hasWriter()) {
      synchronized (this) {
        // Since an earlier writer closed the file, anyone may have changed it.
        if (!hasWriter()) {
          doubt();
          writer = new WeakReference<>(descriptor);
        }
      }
    }
  }

  /** Drops the bytes before the next read. */
  public synchronized void doubt() {
    doubted = true;
    resets++;
    if (view.round() != FileView.NEVER) {
      view = new FileView(view.content(), view.size(), false, FileView.NEVER, 0);
    }
  }

  public synchronized InFlightRange beginFill(long from, long to) {
    return ranges.begin(from, to, null);
  }

  public synchronized InFlightRange beginChange(long from, long to, InFlightRange.Caller caller) {
    return ranges.begin(from, to, caller);
  }

  /** Whether the range's bytes are still the file's, and may be kept under this tag. */
  public synchronized boolean intact(InFlightRange range, long content) {
    return !range.spoiled && view.round() != FileView.NEVER && view.content() == content;
  }

  public boolean everKept() {
    return everKept;
  }

  /** Precedes keeping bytes, under the monitor. */
  public void willKeep() {
    if (!everKept) {
      everKept = true;
    }
  }

  public synchronized void end(InFlightRange range) {
    ranges.end(range);
  }

  /** Ends a write whose blocks have been patched or dropped. */
  public synchronized void endWrite(InFlightRange write, long end) {
    FileView old = view;
    // After a race with a truncation, nobody knows which came last.
    boolean certain = !write.spoiled;
    endChange(write, certain ? Math.max(old.size(), end) : old.size(), certain && old.whole());
  }

  /** Ends a change that left the bytes below the known size as they were. */
  public synchronized void endGrowth(InFlightRange growth) {
    endChange(growth, view.size(), false);
  }

  /** Ends a truncation whose blocks have been dropped. */
  public synchronized void endTruncation(InFlightRange truncation, long size) {
    resets++;
    endChange(truncation, Math.min(view.size(), size), false);
  }

  /** Ends a change that may have done anything. */
  public synchronized void endUnknownChange(InFlightRange change) {
    doubt();
    ranges.end(change);
  }

  /** Returns how many there are now. */
  synchronized int countMapping(int difference) {
    doubt();
    writableMappings = writableMappings + difference;
    return writableMappings;
  }

  private void endChange(InFlightRange change, long size, boolean whole) {
    ranges.spoil(change.from, change.to);
    changes++;
    written = true;
    FileView old = view;
    // An early second look is pointless while the file keeps changing.
    long deadline = checkedAt + home.intervalNanos;
    if (size != old.size() || whole != old.whole() || deadline != old.deadline()) {
      view = new FileView(old.content(), size, whole, old.round(), deadline);
    }
    ranges.end(change);
  }

  /** When only the size was asked for, the answer may still give an outside change away. */
  private boolean betraysOutsider(FileStamp seen, boolean quiet) {
    FileView old = view;
    boolean alone = quiet && !ranges.anyChange();
    if (seen.size() < old.size()) {
      return quiet;
    }
    return alone
        && ((old.whole() && seen.size() > old.size()) || (!doubted && !written && differs(seen)));
  }

  /** The file was known to have {@code knownSize} bytes before the stamp was taken. */
  private boolean mayBeStale(FileStamp seen, long knownSize, long epoch) {
    if (doubted) {
      return true;
    }
    if (hasWriter()) {
      return seen.size() < knownSize || (differs(seen) && !written && !ranges.anyChange());
    }
    return written || differs(seen) || seen.couldHideChange(droppedAt, epoch);
  }

  private boolean hasWriter() {
    FileDescriptor descriptor = writer.get();
    return descriptor != null && descriptor.valid();
  }

  private boolean differs(FileStamp seen) {
    return stamp == null || !stamp.matches(seen);
  }

  private void restart(FileStamp seen, boolean quiet, long epoch) {
    ranges.spoil(0, END);
    resets++;
    stamp = seen;
    droppedAt = epoch;
    // A change that ended meanwhile may have come after the stamp.
    written = !quiet;
    doubted = false;
  }

  /**
   * A stamp that is too young to rely on is looked at again as soon as it can be, to lose little.
   */
  private long schedule(FileStamp seen, long now, long epoch) {
    checkedAt = now;
    long young = seen.tickEnd() - epoch;
    return now + (young > 0 ? Math.min(young, home.intervalNanos) : home.intervalNanos);
  }
}
