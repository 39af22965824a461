package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** The blocks that one read must fetch, as runs of adjacent blocks. Each run is one call. */
final class MissingRuns implements LongConsumer {
  /** The offsets at which each run starts and ends. */
  private long[] bounds = new long[2];

  private int runs;
  private long blocks;

  /** Adds a block. */
  @Override
  public void accept(long position) {
    long offset = Blocks.start(position);
    if (runs == 0 || end(runs - 1) != offset || length(runs - 1) == TransferBuffer.LARGEST) {
      if (2 * runs == bounds.length) {
        bounds = Arrays.copyOf(bounds, 4 * runs);
      }
      bounds[2 * runs++] = offset;
    }
    bounds[2 * runs - 1] = offset + Blocks.SIZE;
    blocks++;
  }

  int runs() {
    return runs;
  }

  long blocks() {
    return blocks;
  }

  long start(int run) {
    return bounds[2 * run];
  }

  long end(int run) {
    return bounds[2 * run + 1];
  }

  int length(int run) {
    return (int) (end(run) - start(run));
  }

  long bytesWithin(long from, long to) {
    long bytes = 0;
    for (int run = 0; run < runs; run++) {
      bytes += Math.max(0, Math.min(end(run), to) - Math.max(start(run), from));
    }
    return bytes;
  }
}
