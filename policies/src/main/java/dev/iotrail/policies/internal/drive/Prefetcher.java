package dev.iotrail.policies.internal.drive;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * Asks a read-ahead algorithm about each read, and has the policy admit what may be fetched. Replay
 * and the live cache share these rules. One thread uses it at a time.
 */
public final class Prefetcher {
  /** A key beyond this is a hash rather than a place, and sums with it could overflow. */
  private static final long HIGHEST_POSITION = 1L << 62;

  /** The caller's side of a prefetch, in the file that was just read. */
  public interface Target {
    /** A reference to the block, from the read's context. */
    Reference referenceTo(long position);

    /** The policy has admitted the block, so it must be fetched. */
    void fetch(long position);
  }

  private final ReadAhead algorithm;
  private final CacheDriver driver;
  private final int mostBlocks;
  private final Read read = new Read();
  private final Window window = new Window();
  private boolean endedInRepeat;

  /** With {@code onlyOnMiss}, only a read that missed fetches ahead, as in the live cache. */
  public Prefetcher(ReadAhead algorithm, CacheDriver driver, int capacity, boolean onlyOnMiss) {
    this.algorithm = algorithm;
    this.driver = driver;
    // A larger window would push out the blocks that were just read, and then itself.
    this.mostBlocks = capacity / 2;
    read.onlyOnMiss = onlyOnMiss;
  }

  /** Precedes a read's references. The parameters are those of {@link Read}. */
  public void beginRead(int file, int context, long first, long fileBlocks, boolean afterOpen) {
    read.file = file;
    read.context = context;
    read.first = first;
    read.fileBlocks = fileBlocks;
    read.afterOpen = afterOpen;
    read.missed = false;
    read.wantedDevice = false;
  }

  public void referenced(long position, Outcome outcome) {
    read.last = position;
    read.missed |= outcome == Outcome.MISS;
    read.wantedDevice |= outcome == Outcome.MISS || driver.latestWasPrefetched();
    endedInRepeat = outcome == Outcome.REPEAT;
  }

  /** Follows a read's references, and prefetches in ascending order. */
  public void endRead(Target target) {
    boolean onlyRepeats = endedInRepeat && read.first == read.last && !read.afterOpen;
    if (onlyRepeats || read.first < 0 || read.first > HIGHEST_POSITION) {
      return;
    }
    window.start = 0;
    window.end = 0;
    window.oneRequest = false;
    algorithm.plan(read, window);
    if (read.onlyOnMiss && !read.missed) {
      return;
    }
    long blocks = Math.min(Math.min(window.end, read.fileBlocks) - window.start, mostBlocks);
    for (long i = 0; i < blocks; i++) {
      if (driver.prefetch(target.referenceTo(window.start + i))) {
        target.fetch(window.start + i);
      } else if (window.oneRequest) {
        return;
      }
    }
  }
}
