package dev.iotrail.agent.internal.cache.memory;

/** The arithmetic of blocks, which are replay's default size and aligned for {@code O_DIRECT}. */
public final class Blocks {
  private static final int SHIFT = 12;
  private static final int STRETCH_BITS = 10;

  public static final int SIZE = 1 << SHIFT;

  private Blocks() {}

  /** The position of the block that holds the byte. */
  public static long at(long offset) {
    return offset >>> SHIFT;
  }

  /** How many blocks hold this many bytes. */
  public static long covering(long bytes) {
    return (bytes + SIZE - 1) >>> SHIFT;
  }

  public static long start(long position) {
    return position << SHIFT;
  }

  /** The byte's place in its block. */
  public static int within(long offset) {
    return (int) offset & (SIZE - 1);
  }

  /** A hash under which a file's neighbouring blocks stay neighbours, and so share cache lines. */
  public static int hash(long file, long position) {
    long stretch = file * 0xBF58476D1CE4E5B9L + (position >>> STRETCH_BITS);
    return (int) ((stretch * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) + (int) position;
  }

  static long alignUp(long address) {
    return (address + SIZE - 1) & -SIZE;
  }
}
