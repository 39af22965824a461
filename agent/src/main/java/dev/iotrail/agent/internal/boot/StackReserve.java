package dev.iotrail.agent.internal.boot;

/**
 * Checks that the thread has stack to spare. A class whose initializer overflows the stack can
 * never be used again, whereas an overflow here leaves it to a later try.
 */
public final class StackReserve {
  /** About 16 KiB once compiled, and twice that before. */
  private static final int FRAMES = 160;

  private StackReserve() {}

  /** Throws {@link StackOverflowError} if it has not. */
  public static void require() {
    descend(FRAMES, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  /** The values outlive the call, so even a compiled frame has room for them. */
  private static long descend(
      int frames, long a, long b, long c, long d, long e, long f, long g, long h) {
    if (frames == 0) {
      return a;
    }
    long below = descend(frames - 1, b, c, d, e, f, g, h, a);
    return (((below ^ a) * b ^ c) * d ^ e) * f ^ g ^ h;
  }
}
