package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.function.IntConsumer;

/** Who last referred to each recent block, when, and how often. PCC and DEAR both need it. */
final class BlockHistory {
  private static final int FIXED_BLOCKS = 1 << 16;
  private static final int RECENT = 0;

  private static final int OWNER = 0;
  private static final int COUNT = 1;
  private static final int TIME = 2;

  private final BlockLists blocks = new BlockLists(4);
  private final long limit;
  private final IntConsumer dropped;

  BlockHistory(int capacity, IntConsumer dropped) {
    this.limit = 3L * capacity + FIXED_BLOCKS;
    this.dropped = dropped;
  }

  boolean contains(int block) {
    return blocks.contains(block);
  }

  int owner(int block) {
    return blocks.field(block, OWNER);
  }

  long time(int block) {
    return blocks.longField(block, TIME);
  }

  /** The references to the block since it entered the history; 0 if it is not there. */
  int count(int block) {
    return contains(block) ? blocks.field(block, COUNT) : 0;
  }

  void record(int block, int owner, long time) {
    int count = count(block);
    remove(block);
    blocks.addLast(RECENT, block);
    blocks.setField(block, OWNER, owner);
    blocks.setField(block, COUNT, count == Integer.MAX_VALUE ? count : count + 1);
    blocks.setLongField(block, TIME, time);
    if (blocks.size(RECENT) > limit) {
      dropped.accept(blocks.removeFirst(RECENT));
    }
  }

  void remove(int block) {
    if (contains(block)) {
      blocks.remove(block);
    }
  }

  /** See {@link Preloading}. */
  int preload(Preloading.Upcoming upcoming) {
    return blocks.preload(upcoming);
  }
}
