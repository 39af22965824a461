package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import org.jspecify.annotations.Nullable;

/** A read that the file is known to have the bytes for, and where they go. */
record ReadRequest(long content, long offset, int length, @Nullable Object base, long address) {
  long end() {
    return offset + length;
  }

  /** The bytes from this far into the read to the end of that block, or of the read. */
  int pieceAt(int done) {
    return Math.min(Blocks.SIZE - Blocks.within(offset + done), length - done);
  }
}
