package dev.iotrail.agent.internal.cache.serve;

/**
 * Says how many blocks to fetch beyond a miss, so that a scan in small reads makes few system
 * calls. That pays for the policy's work on blocks that never hit. Linux reads as far ahead in such
 * a scan, so a disk does no more.
 *
 * <p>Threads that share a descriptor race here, which at worst makes a guess wrong.
 */
final class ScanWindow {
  private static final int WIDEST = 32;
  private static final int SHORTEST_SCAN = 8;

  /** At most this fraction of a scan is fetched in vain when it ends. */
  private static final int SCAN_PER_WINDOW = 2;

  private long next = -1;
  private long length;

  /** Takes a read that misses from block {@code first} to just before {@code end}. */
  int blocksBeyond(long first, long end) {
    long before = first == next ? length : 0;
    long wanted = before < SHORTEST_SCAN ? 0 : Math.min(WIDEST, before / SCAN_PER_WINDOW);
    int beyond = (int) Math.max(0, wanted - (end - first));
    next = end + beyond;
    length = before + next - first;
    return beyond;
  }
}
