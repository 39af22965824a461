package dev.iotrail.agent.internal.boot;

import java.io.IOException;
import java.util.Arrays;

/** A stretch of the agent's jar, on disk or in memory. */
interface Bytes {
  byte[] read(long offset, int length) throws IOException;

  /** Bytes that were read once and for all. */
  final class InMemory implements Bytes {
    private final byte[] all;

    InMemory(byte[] all) {
      this.all = all;
    }

    @Override
    public byte[] read(long offset, int length) {
      return Arrays.copyOfRange(all, (int) offset, (int) offset + length);
    }
  }
}
