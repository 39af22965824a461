package dev.iotrail.agent.internal.cache.policy;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.Arrays;

/** Numbers the blocks that the policy knows, and reuses the numbers of those that it forgets. */
final class BlockNumbers {
  static final int NONE = BlockLists.NONE;

  /** The list of free numbers. A file's list is its slot plus one. */
  private static final int FREE = 0;

  private static final int POSITION = 0;
  private static final int CHAIN = 2;
  private static final int FRAME_PLUS_ONE = 3;

  private final BlockLists blocks = new BlockLists(4);

  /** The first block of each chain, plus one. */
  private int[] buckets = new int[64];

  private int everUsed;

  int find(int slot, long position) {
    int block = buckets[bucket(slot, position)] - 1;
    while (block != NONE && (position(block) != position || slot(block) != slot)) {
      block = blocks.field(block, CHAIN);
    }
    return block;
  }

  int findOrAdd(int slot, long position) {
    int block = find(slot, position);
    if (block == NONE) {
      block = blocks.size(FREE) > 0 ? blocks.removeFirst(FREE) : newNumber();
      blocks.addLast(slot + 1, block);
      blocks.setLongField(block, POSITION, position);
      chain(block);
    }
    return block;
  }

  void remove(int block) {
    int bucket = bucket(slot(block), position(block));
    int after = blocks.field(block, CHAIN);
    int before = buckets[bucket] - 1;
    if (before == block) {
      buckets[bucket] = after + 1;
    } else {
      while (blocks.field(before, CHAIN) != block) {
        before = blocks.field(before, CHAIN);
      }
      blocks.setField(before, CHAIN, after);
    }
    blocks.remove(block);
    blocks.addFirst(FREE, block);
  }

  /** The positions of a file's blocks from {@code first} on, in ascending order. */
  long[] positionsFrom(int slot, long first) {
    long[] positions = new long[blocks.size(slot + 1)];
    int count = 0;
    for (int block = blocks.first(slot + 1); block != NONE; block = blocks.next(block)) {
      if (position(block) >= first) {
        positions[count++] = position(block);
      }
    }
    Arrays.sort(positions, 0, count);
    return Arrays.copyOf(positions, count);
  }

  /** The frame that the block has taken, or {@link #NONE}. */
  int frame(int block) {
    return blocks.field(block, FRAME_PLUS_ONE) - 1;
  }

  void setFrame(int block, int frame) {
    blocks.setField(block, FRAME_PLUS_ONE, frame + 1);
  }

  /** Only called when no number is free, so every one below it is in a chain. */
  private int newNumber() {
    if (everUsed > buckets.length / 2) {
      buckets = new int[buckets.length * 2];
      for (int block = 0; block < everUsed; block++) {
        chain(block);
      }
    }
    return everUsed++;
  }

  private void chain(int block) {
    int bucket = bucket(slot(block), position(block));
    blocks.setField(block, CHAIN, buckets[bucket] - 1);
    buckets[bucket] = block + 1;
  }

  int slot(int block) {
    return blocks.listOf(block) - 1;
  }

  long position(int block) {
    return blocks.longField(block, POSITION);
  }

  private int bucket(int slot, long position) {
    return Blocks.hash(slot, position) & (buckets.length - 1);
  }
}
