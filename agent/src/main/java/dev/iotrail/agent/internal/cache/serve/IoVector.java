package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;

/** An array of {@code struct iovec} in native memory: each an address and a length. */
record IoVector(long address, int buffers) {
  long length() {
    long length = 0;
    for (int i = 0; i < buffers; i++) {
      length += lengthOf(i);
    }
    return length;
  }

  boolean isAligned() {
    for (int i = 0; i < buffers; i++) {
      if (Blocks.within(addressOf(i) | lengthOf(i)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Spreads bytes over the buffers, in order. */
  void fill(long from, long count) {
    long done = 0;
    for (int i = 0; done < count; i++) {
      long piece = Math.min(lengthOf(i), count - done);
      RawMemory.copyOut(from + done, null, addressOf(i), piece);
      done += piece;
    }
  }

  private long addressOf(int buffer) {
    return RawMemory.word(address + 2L * buffer * Long.BYTES);
  }

  private long lengthOf(int buffer) {
    return RawMemory.word(address + (2L * buffer + 1) * Long.BYTES);
  }
}
