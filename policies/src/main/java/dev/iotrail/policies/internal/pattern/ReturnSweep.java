package dev.iotrail.policies.internal.pattern;

/**
 * Notices a long read in sequence that turns round and goes back the way that it came. A cache that
 * kept the start of that read misses at first where LRU hits, and wins it all back at the far end,
 * provided that it does not give those blocks up on the way.
 */
final class ReturnSweep {
  private final int shortest;
  private int file;
  private long position;
  private long forward;
  private boolean returning;

  /** A shorter read than half the cache has lost few of its blocks. */
  ReturnSweep(int capacity) {
    shortest = Math.max(1, capacity / 2);
  }

  /** Takes a reference, and says whether it is on the way back. */
  boolean see(int nextFile, long nextPosition) {
    long step = nextPosition - position;
    if (nextFile != file || step < -1 || step > 1) {
      forward = 0;
      returning = false;
    } else if (step == 1) {
      forward = returning ? 1 : forward + 1;
      returning = false;
    } else if (step == -1) {
      returning = forward >= shortest;
    }
    file = nextFile;
    position = nextPosition;
    return returning;
  }
}
