package dev.iotrail.agent.internal.thread;

/**
 * Marks the agent's own work. A file that a thread opens, renames or deletes between {@link #begin}
 * and {@link #end} is never traced. Calls nest, and the agent's own threads only ever begin.
 */
public final class OwnIo {
  // The value is a JDK type, so a host thread never keeps the agent's class loader alive.
  private static final ThreadLocal<int[]> DEPTH = new ThreadLocal<>();

  private OwnIo() {}

  public static void begin() {
    depth()[0]++;
  }

  public static void end() {
    depth()[0]--;
  }

  /** The current thread's counter, which can be changed without a call that might overflow. */
  public static int[] depth() {
    int[] depth = DEPTH.get();
    if (depth == null) {
      depth = new int[1];
      DEPTH.set(depth);
    }
    return depth;
  }
}
