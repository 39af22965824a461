package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.internal.structure.BlockLists;
import java.util.Arrays;
import java.util.BitSet;

/**
 * DEAR's two levels. The victim comes from a sequential group if one has blocks, else from the
 * owner of the least recent block of all; the group then picks by its own discipline. Every order
 * is kept all the time, so a group changes its discipline at no cost.
 */
final class GroupAllocator {
  static final int GROUPS = 4096;

  private static final int ALL = 0;

  /** LFU tells counts apart up to this one. */
  private static final int HIGHEST_COUNT = Long.SIZE - 1;

  private final BlockLists global = new BlockLists();
  private final BlockLists byRecency = new BlockLists();
  private final BlockLists byCount = new BlockLists();
  private final long[] countsInUse = new long[GROUPS];
  private final EvictionOrder[] disciplines = new EvictionOrder[GROUPS];
  private final BitSet sequential = new BitSet();
  private final BitSet sequentialWithBlocks = new BitSet();
  private final boolean swaps;

  /**
   * With {@code swaps}, a least recent block that its group spares takes the victim's place in the
   * global order, so that the group is not asked again and again for having spared it.
   */
  GroupAllocator(boolean swaps) {
    this.swaps = swaps;
    Arrays.fill(disciplines, EvictionOrder.LRU);
  }

  void manage(int group, EvictionOrder discipline, boolean isSequential) {
    disciplines[group] = discipline;
    sequential.set(group, isSequential);
    sequentialWithBlocks.set(group, isSequential && byRecency.size(group) > 0);
  }

  boolean contains(int block) {
    return global.contains(block);
  }

  /** The count that a resident block was placed with; 0 for any other. */
  int countOf(int block) {
    return contains(block) ? byCount.listOf(block) & HIGHEST_COUNT : 0;
  }

  void place(int block, int group, int count) {
    remove(block);
    int level = Math.min(count, HIGHEST_COUNT);
    global.addLast(ALL, block);
    byRecency.addLast(group, block);
    byCount.addLast(group * Long.SIZE + level, block);
    countsInUse[group] |= 1L << level;
    if (sequential.get(group)) {
      sequentialWithBlocks.set(group);
    }
  }

  int evict() {
    int group = sequentialWithBlocks.nextSetBit(0);
    int leastRecent = group < 0 ? global.first(ALL) : NONE;
    int victim = victimOf(group < 0 ? byRecency.listOf(leastRecent) : group);
    if (swaps && leastRecent != NONE && leastRecent != victim) {
      global.remove(leastRecent);
      global.addBefore(victim, leastRecent);
    }
    remove(victim);
    return victim;
  }

  /** Returns whether the block was here. */
  boolean remove(int block) {
    int group = byRecency.listOf(block);
    if (group == NONE) {
      return false;
    }
    int counted = byCount.listOf(block);
    global.remove(block);
    byRecency.remove(block);
    byCount.remove(block);
    if (byCount.size(counted) == 0) {
      countsInUse[group] &= ~(1L << (counted & HIGHEST_COUNT));
    }
    if (byRecency.size(group) == 0) {
      sequentialWithBlocks.clear(group);
    }
    return true;
  }

  private int victimOf(int group) {
    return switch (disciplines[group]) {
      case LRU -> byRecency.first(group);
      case MRU -> byRecency.last(group);
      case LFU -> byCount.first(group * Long.SIZE + Long.numberOfTrailingZeros(countsInUse[group]));
    };
  }
}
