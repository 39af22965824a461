package dev.iotrail.agent.internal.cache.memory;

import java.util.Arrays;

/**
 * The few frames that belong to no resident block. They hold what a scan is about to read, until
 * the policy admits the block or the frame's turn comes again.
 */
final class SpareFrames {
  static final int COUNT = 128;

  private final int[] frames = new int[COUNT];
  private int hand;

  /** Frames mostly leave in the order in which they came, so a search starts at the last find. */
  private int lastFound;

  SpareFrames() {
    clear();
  }

  /** The frame whose turn it is. An empty place is filled from the memory's free frames. */
  int next(BlockMemory memory) {
    hand = (hand + 1) % COUNT;
    if (frames[hand] == BlockMemory.NONE) {
      frames[hand] = memory.take();
    }
    return frames[hand];
  }

  void remove(int frame) {
    for (int step = 0; step < COUNT && frames[lastFound] != frame; step++) {
      lastFound = (lastFound + 1) % COUNT;
    }
    if (frames[lastFound] == frame) {
      frames[lastFound] = BlockMemory.NONE;
    }
  }

  void clear() {
    Arrays.fill(frames, BlockMemory.NONE);
  }
}
