package dev.iotrail.analysis.internal.reuse;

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

  /** A Fenwick tree of the number of bits in each word of {@link #freed}. */
  private final int[] tree;

  private IntHeapPriorityQueue holes = new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
  private int nextSlot;
  private int size;

  public LruStack(int blocks) {
    slotOf = new int[blocks];
    Arrays.fill(slotOf, NO_SLOT);
    int words = Math.min(blocks / (Long.SIZE / SLOTS_PER_BLOCK) + 2, Integer.MAX_VALUE / Long.SIZE);
    freed = new long[words];
    tree = new int[words + 1];
  }

  /** Returns the block's depth, from 1, and moves it to the top. */
  public int reference(int block) {
    int slot = slotOf[block];
    if (slot == nextSlot - 1 && slot != NO_SLOT) {
      return 1;
    }
    int depth = slot == NO_SLOT ? ABSENT : size - heldBelow(slot);
    if (!holes.isEmpty() && holes.firstInt() > slot) {
      free(holes.dequeueInt());
      if (slot != NO_SLOT) {
        holes.enqueue(slot);
      }
    } else if (slot != NO_SLOT) {
      free(slot);
    }
    slotOf[block] = nextSlot++;
    size++;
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

  private int heldBelow(int slot) {
    int count = slot - Long.bitCount(freed[slot >>> 6] & ((1L << slot) - 1));
    for (int node = slot >>> 6; node > 0; node &= node - 1) {
      count -= tree[node];
    }
    return count;
  }

  private void free(int slot) {
    freed[slot >>> 6] |= 1L << slot;
    size--;
    for (int node = (slot >>> 6) + 1; node < tree.length; node += node & -node) {
      tree[node]++;
    }
  }

  /** Renumbers the held slots from 0, in order. */
  private void compact() {
    for (int block = 0; block < slotOf.length; block++) {
      if (slotOf[block] != NO_SLOT) {
        slotOf[block] = heldBelow(slotOf[block]);
      }
    }
    IntHeapPriorityQueue moved = new IntHeapPriorityQueue(IntComparators.OPPOSITE_COMPARATOR);
    while (!holes.isEmpty()) {
      moved.enqueue(heldBelow(holes.dequeueInt()));
    }
    holes = moved;
    nextSlot = size;
    Arrays.fill(freed, 0);
    Arrays.fill(tree, 0);
  }
}
