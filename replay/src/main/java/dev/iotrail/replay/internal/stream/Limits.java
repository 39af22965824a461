package dev.iotrail.replay.internal.stream;

/**
 * The bounds of a block stream. Tests shrink them to reach every edge with a short trace.
 *
 * @param narrowReferences the most references whose indexes fit in one int
 */
public record Limits(
    int distinctBlocks, int requestBlocks, int pageInts, int pagesInMemory, long narrowReferences) {
  public static final Limits DEFAULT =
      new Limits(500_000_000, 1 << 24, 1 << 14, 512, Integer.MAX_VALUE);
}
