package dev.iotrail.replay.internal.stream;

/**
 * The bounds of a block stream. Tests shrink them to reach every edge with a short trace.
 *
 * @param narrowReferences the most references whose indexes fit in one int
 */
public record StreamLimits(
    int distinctBlocks, int requestBlocks, int pageInts, int pagesInMemory, long narrowReferences) {
  /** A stream keeps this much in memory, and its next uses as much again. */
  private static final long MEMORY_BYTES =
      Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

  public static final StreamLimits DEFAULT =
      new StreamLimits(
          500_000_000,
          1 << 24,
          IntPages.LONGEST_PAGE,
          (int) (MEMORY_BYTES / Integer.BYTES / IntPages.LONGEST_PAGE),
          Integer.MAX_VALUE);
}
