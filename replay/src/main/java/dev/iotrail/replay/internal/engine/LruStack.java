package dev.iotrail.replay.internal.engine;

import dev.iotrail.replay.internal.stream.ReferenceBatch;
import it.unimi.dsi.fastutil.ints.IntComparators;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * Gives each reference the size of the smallest LRU cache in which it hits: Mattson's stack
 * distance, in logarithmic time.
 *
 * <p>Each block holds the slot that it took at its last reference, and its depth is the number of
 * slots taken since that are still held. An invalidated block leaves a hole that keeps its slot,
 * because a cache does not take back what it has evicted. The next miss in each cache fills that
 * cache's hole, which moves the topmost hole down to where the referenced block was.
 */
public final class LruStack {
  /** The depth of a block that no cache holds. */
  public static final int ABSENT = Integer.MAX_VALUE;

  private static final int NO_SLOT = -1;
  private static final int SLOTS_PER_BLOCK = 2;

  private final int[] slotOf;

  /** A bit for each slot that was given up. */
  private final long[] freed;

  /**
   * A complete binary tree over the words of {@link #freed}, with its root at 1. A node counts the
   * bits in its upper half. Every walk has the same length, so no branch is mispredicted.
   */
  private final int[] tree;

  private IntHeapPriorityQueue holes = new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
  private int nextSlot;

  public LruStack(int blocks) {
    slotOf = new int[blocks];
    Arrays.fill(slotOf, NO_SLOT);
    int words = Math.min(blocks / (Long.SIZE / SLOTS_PER_BLOCK) + 2, Integer.MAX_VALUE / Long.SIZE);
    freed = new long[words];
    tree = new int[2 * Integer.highestOneBit(words - 1)];
  }

  /** Returns the block's depth, from 1, and moves it to the top. */
  public int reference(int block) {
    int slot = slotOf[block];
    if (slot == nextSlot - 1 && slot != NO_SLOT) {
      return 1;
    }
    int depth = ABSENT;
    boolean fillsHole = !holes.isEmpty() && holes.firstInt() > slot;
    if (slot != NO_SLOT) {
      depth = nextSlot - slot - (fillsHole ? freedAbove(slot, 0) : free(slot));
    }
    if (fillsHole) {
      free(holes.dequeueInt());
      if (slot != NO_SLOT) {
        holes.enqueue(slot);
      }
    }
    slotOf[block] = nextSlot++;
    if (nextSlot == freed.length * Long.SIZE) {
      compact();
    }
    return depth;
  }

  public void invalidate(int block) {
    if (slotOf[block] != NO_SLOT) {
      holes.enqueue(slotOf[block]);
      slotOf[block] = NO_SLOT;
    }
  }

  /** See {@code Preloading}. */
  int preload(ReferenceBatch batch) {
    int sum = 0;
    for (int i = 0; i < batch.count(); i++) {
      sum += slotOf[batch.block(i)];
    }
    return sum;
  }

  /** Gives up a slot, and returns how many above it were given up before. */
  private int free(int slot) {
    int above = freedAbove(slot, 1);
    freed[slot >>> 6] |= 1L << slot;
    return above;
  }

  /** On the way it adds 0 or 1 to the counts that include the slot. */
  private int freedAbove(int slot, int added) {
    int count = Long.bitCount(freed[slot >>> 6] >>> slot);
    int node = tree.length + (slot >>> 6);
    for (int level = Integer.numberOfTrailingZeros(tree.length); level > 0; level--) {
      int upper = node & 1;
      node >>>= 1;
      int inUpperHalf = tree[node & (tree.length - 1)];
      count += inUpperHalf & (upper - 1);
      tree[node & (tree.length - 1)] = inUpperHalf + (upper & added);
    }
    return count;
  }

  /** Renumbers the held slots from 0, in order. */
  private void compact() {
    int[] freedBefore = new int[freed.length + 1];
    for (int word = 0; word < freed.length; word++) {
      freedBefore[word + 1] = freedBefore[word] + Long.bitCount(freed[word]);
    }
    for (int block = 0; block < slotOf.length; block++) {
      if (slotOf[block] != NO_SLOT) {
        slotOf[block] = heldBelow(slotOf[block], freedBefore);
      }
    }
    IntHeapPriorityQueue moved = new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
    while (!holes.isEmpty()) {
      moved.enqueue(heldBelow(holes.dequeueInt(), freedBefore));
    }
    holes = moved;
    nextSlot -= freedBefore[freed.length];
    Arrays.fill(freed, 0);
    Arrays.fill(tree, 0);
  }

  private int heldBelow(int slot, int[] freedBefore) {
    return slot - freedBefore[slot >>> 6] - Long.bitCount(freed[slot >>> 6] & ((1L << slot) - 1));
  }
}
