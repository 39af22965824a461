package dev.iotrail.policies.internal.drive;

import dev.iotrail.policies.internal.ReadAhead;
import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;

/**
 * Asks a read-ahead algorithm about each read, and cuts its answer to what may be fetched. Replay
 * and the live cache share these rules. One thread uses it at a time.
 */
public final class Prefetcher {
  private final ReadAhead algorithm;
  private final int mostBlocks;
  private final Window window = new Window();

  public Prefetcher(ReadAhead algorithm, int capacity) {
    this.algorithm = algorithm;
    // A larger window would push out the blocks that were just read, and then itself.
    this.mostBlocks = capacity / 2;
  }

  /**
   * Returns the blocks to prefetch, in ascending order, after a read's own were referenced. The
   * window is reused.
   *
   * @param last what became of the read's last block
   */
  public Window plan(Read read, Outcome last) {
    window.start = 0;
    window.end = 0;
    if (last == Outcome.REPEAT && read.first == read.last && !read.afterOpen) {
      return window;
    }
    algorithm.plan(read, window);
    boolean honoured = read.missed || !read.onlyOnMiss;
    long blocks = Math.min(Math.min(window.end, read.fileBlocks) - window.start, mostBlocks);
    window.end = window.start + (honoured ? Math.max(0, blocks) : 0);
    return window;
  }
}
