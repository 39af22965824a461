package dev.iotrail.agent.internal.cache.memory;

import dev.iotrail.agent.internal.kernel.MemoryLimit;
import java.util.Optional;

/**
 * Judges whether a cache fits, before any of it is taken. Linux grants memory that it does not
 * have, and kills the process when the pages are touched.
 *
 * @param memory the container's limit or the machine's memory, whichever is less
 * @param heap the most that the host's heap may grow to
 */
public record MemoryCheck(long memory, long heap) {
  /** A file's entry, its inode and its path. */
  private static final int FILE_BYTES = 600;

  private static final long MIB = 1 << 20;

  /** For code, stacks and the collector's tables. */
  private static final long JVM_BYTES = 128 * MIB;

  public static MemoryCheck ofThisJvm() {
    return new MemoryCheck(MemoryLimit.bytes(), Runtime.getRuntime().maxMemory());
  }

  /**
   * Why so many blocks do not fit, if they do not. A shadow needs only the tables.
   *
   * @param tableBytes what the policy takes of the heap for each block
   */
  public Optional<String> objection(long blocks, int tableBytes, boolean shadow) {
    // Many hosts are allowed a heap that they never fill, so a small cache always passes.
    long room = Math.max(memory - heap - JVM_BYTES, memory / 16);
    if (!shadow && blocks > room / Blocks.SIZE) {
      return Optional.of(
          "it needs "
              + mebibytes(Blocks.start(blocks))
              + ", but of "
              + mebibytes(memory)
              + " only "
              + mebibytes(room)
              + " are left beside the JVM and its heap");
    }
    long tables = blocks * (tableBytes + (shadow ? 0 : BlockMemory.HEAP_BYTES));
    if (tables > heap / 2) {
      return Optional.of(
          "its tables may need "
              + mebibytes(tables)
              + " of the heap, which is more than half of its "
              + mebibytes(heap));
    }
    return blocks > BlockMemory.LIMIT
        ? Optional.of("the largest cache is 1 TiB")
        : Optional.empty();
  }

  /** How many files the cache may know at a time: those that fit in a sixteenth of the heap. */
  public int mostFiles() {
    return (int) Math.min(1 << 20, Math.max(1024, heap / 16 / FILE_BYTES));
  }

  private static String mebibytes(long bytes) {
    return (bytes + MIB / 2) / MIB + " MiB";
  }
}
