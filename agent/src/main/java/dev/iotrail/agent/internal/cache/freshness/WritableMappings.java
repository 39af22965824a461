package dev.iotrail.agent.internal.cache.freshness;

import dev.iotrail.agent.internal.kernel.MappedRange;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Asks Linux which files this process has mapped for writing, which finds the mappings that native
 * code made. The list is long, so one reading serves for as long as it can.
 *
 * <p>A mapping's first store to a page sets the file's change time. So a reading that is newer than
 * that time has every mapping through which the file can have changed. On {@code tmpfs} a store may
 * set no time, which is why a reading also expires.
 */
public final class WritableMappings {
  /** How long a file that was found mapped is taken to be so. */
  private static final long MAPPED_NANOS = 1_000_000_000L;

  /** Readings take at most this fraction of the time, after a first burst. */
  private static final int TIME_PER_READING_TIME = 50;

  private static final long BURST_NANOS = 2_000_000_000L;
  private static final long MOST_NANOS_A_LINE = 4_000;

  /** Where the list comes from. */
  public interface Source {
    /** The lines of {@code /proc/self/maps}, which the reader closes. */
    BufferedReader open() throws IOException;
  }

  /**
   * Files are compared by inode number or path, since Btrfs and overlayfs give {@code stat} other
   * numbers than the list. A wrong match only leaves a file uncached.
   */
  private record Reading(
      long nanoTime, long epochNanos, long unmaps, Set<Long> inodes, Set<String> paths) {
    boolean has(long inode, String path) {
      return inodes.contains(inode) || paths.contains(path);
    }
  }

  private final Source source;
  private final TimeSource clock;
  private final long intervalNanos;
  private final AtomicLong unmaps = new AtomicLong();
  private volatile @Nullable Reading last;
  private volatile boolean reading;
  private long affordableAt;
  private long linesRead;

  WritableMappings(Source source, TimeSource clock, long intervalNanos) {
    this.source = source;
    this.clock = clock;
    this.intervalNanos = intervalNanos;
    affordableAt = clock.nanoTime() - BURST_NANOS;
  }

  /** A mapping that the last reading may have listed is gone. */
  void unmapped() {
    unmaps.incrementAndGet();
  }

  /** Whether the last reading has the file. */
  boolean wasFound(long inode, String path) {
    Reading known = last;
    return known != null && known.has(inode, path);
  }

  /** Whether the file was found mapped so lately that there is no need to look at it. */
  boolean wasLatelyFound(long inode, String path) {
    Reading known = last;
    return known != null
        && known.has(inode, path)
        && known.unmaps == unmaps.get()
        && clock.nanoTime() - known.nanoTime < MAPPED_NANOS;
  }

  /**
   * Whether the file, whose stamp was just taken, is mapped or that cannot be ruled out for now.
   */
  boolean mayHold(long inode, String path, FileStamp stamp) {
    Reading known = last;
    boolean clear = known != null && known.epochNanos > stamp.tickEnd() && !known.has(inode, path);
    if (known != null && clear && clock.nanoTime() - known.nanoTime < intervalNanos) {
      return false;
    }
    Reading fresh = readIfAffordable();
    return fresh == null ? !clear : fresh.has(inode, path);
  }

  /** Null also while another thread is reading, since nobody waits for that. */
  private @Nullable Reading readIfAffordable() {
    long began = clock.nanoTime();
    synchronized (this) {
      if (reading || began - affordableAt < 0) {
        return null;
      }
      reading = true;
    }
    try {
      Reading fresh = read(began);
      if (fresh != null) {
        last = fresh;
      }
      long took = clock.nanoTime() - began;
      // A slow reading may only have met a pause or a busy machine, and must not stop the caching.
      long cost = TIME_PER_READING_TIME * Math.min(took, linesRead * MOST_NANOS_A_LINE);
      affordableAt = Math.max(affordableAt, began - BURST_NANOS) + Math.min(cost, 10 * BURST_NANOS);
      return fresh;
    } finally {
      reading = false;
    }
  }

  private @Nullable Reading read(long began) {
    Reading fresh =
        new Reading(began, clock.epochNanos(), unmaps.get(), new HashSet<>(), new HashSet<>());
    linesRead = 0;
    try (BufferedReader lines = source.open()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        linesRead++;
        add(line, fresh);
      }
      return fresh;
    } catch (IOException e) {
      return null;
    }
  }

  private static void add(String line, Reading reading) {
    // Most lines are of private mappings, and need not be taken apart.
    MappedRange range = line.charAt(line.indexOf(' ') + 4) == 's' ? MappedRange.parse(line) : null;
    if (range != null && range.isWritable()) {
      reading.inodes.add(range.inode());
      reading.paths.add(range.path());
    }
  }
}
