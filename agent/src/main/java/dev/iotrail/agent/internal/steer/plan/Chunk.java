package dev.iotrail.agent.internal.steer.plan;

/** What is known of 64 neighbouring blocks of a file, a bit for each. */
final class Chunk implements Comparable<Chunk> {
  static final int BLOCKS = Long.SIZE;

  /** With its entry in a file's table. */
  static final int HEAP_BYTES = 144;

  final long first;

  /** The policy holds them. */
  long held;

  /** It has let them go, and Linux may still have them. */
  long evicted;

  /** They may be dirty, and a hint to drop them would then write them once more than needed. */
  long written;

  long writtenNanos;

  /** Whether Linux has kept evicted blocks despite a hint. */
  boolean refused;

  /** Whether it is in its file's list of those with new evictions, and of those to try again. */
  boolean due;

  boolean waiting;

  Chunk(long first) {
    this.first = first;
  }

  static long firstOf(long position) {
    return position & -BLOCKS;
  }

  /** The bits from {@code start} up to {@code end}, which may lie beyond either side. */
  static long mask(long start, long end) {
    long low = Math.max(0, start);
    long high = Math.min(BLOCKS, end);
    return low >= high ? 0 : -1L >>> (BLOCKS - (high - low)) << low;
  }

  /** Its bits of a range of the file. */
  long bits(long from, long to) {
    return mask(from - first, to - first);
  }

  @Override
  public int compareTo(Chunk other) {
    return Long.compare(first, other.first);
  }
}
