package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.internal.structure.ArrayGrowth;
import java.util.Arrays;

/** The cached blocks, each in a slot. Unlike block numbers, slots are dense and may be sampled. */
final class ResidentSlots {
  static final int NONE = -1;

  private final int capacity;

  /** By block: its slot plus one. */
  private int[] slots = new int[0];

  /** By slot. A free slot has no past, and names the next free slot as its block. */
  private int[] blocks = new int[0];

  /** A past's spare bits hold the number of the miss that brought the block. */
  private long[] pasts = new long[0];

  private int[] visits = new int[0];
  private long[] places = new long[0];
  private int free = NONE;
  private int extent;

  ResidentSlots(int capacity) {
    this.capacity = capacity;
  }

  int slotOf(int block) {
    return block < slots.length ? slots[block] - 1 : NONE;
  }

  /** Every slot in use is below this. */
  int extent() {
    return extent;
  }

  int add(int block, long place, long miss) {
    int slot = free;
    if (slot != NONE) {
      free = blocks[slot];
    } else {
      if (extent == blocks.length) {
        int length = (int) Math.min(capacity, 2L * extent + 16);
        blocks = Arrays.copyOf(blocks, length);
        pasts = Arrays.copyOf(pasts, length);
        visits = Arrays.copyOf(visits, length);
        places = Arrays.copyOf(places, length);
      }
      slot = extent++;
    }
    if (block >= slots.length) {
      slots = ArrayGrowth.toFit(slots, block);
    }
    slots[block] = slot + 1;
    blocks[slot] = block;
    places[slot] = place;
    pasts[slot] = miss & UseHistory.SPARE;
    return slot;
  }

  /** Returns the block that was in the slot. */
  int remove(int slot) {
    int block = blocks[slot];
    slots[block] = 0;
    pasts[slot] = UseHistory.NONE;
    blocks[slot] = free;
    free = slot;
    return block;
  }

  void set(int slot, long past, int visit) {
    pasts[slot] = past | (pasts[slot] & UseHistory.SPARE);
    visits[slot] = visit;
  }

  long past(int slot) {
    return pasts[slot] & ~UseHistory.SPARE;
  }

  /** The low bits of the number of the miss that brought the block. */
  char arrivedAt(int slot) {
    return (char) pasts[slot];
  }

  int visit(int slot) {
    return visits[slot];
  }

  long place(int slot) {
    return places[slot];
  }
}
