package dev.iotrail.agent.internal.cache.memory;

/** The arithmetic of blocks, which are replay's default size and aligned for {@code O_DIRECT}. */
public final class Blocks {
  private static final int SHIFT = 12;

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

  static long alignUp(long address) {
    return (address + SIZE - 1) & -SIZE;
  }
}
