package dev.iotrail.policies.internal.trail;

import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.policies.internal.structure.BlockLists;

/**
 * The cached blocks, each in a slot, in the order of their last reference. Unlike block numbers,
 * slots are dense and may be taken in turn.
 */
final class ResidentSlots {
  static final int NONE = -1;

  /** A past's spare bits hold the number of the miss that brought the block. */
  private static final int PAST = 0;

  private static final int VISIT = 1;
  private static final int PLACE = 2;

  /** A free slot has no past, and names the next free slot as its block. */
  private static final int BLOCK = 3;

  private static final int FIELDS = 4;

  private final BlockLists order = new BlockLists();

  /** By block: its slot plus one. */
  private int[] slots = new int[0];

  /** A slot's fields lie side by side, so that they cost one miss in the processor's cache. */
  private long[] fields = new long[0];

  private int free = NONE;
  private int extent;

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
      free = (int) fields[slot * FIELDS + BLOCK];
    } else {
      slot = extent++;
      fields = ArrayGrowth.toFit(fields, Math.multiplyExact(extent, FIELDS));
    }
    if (block >= slots.length) {
      slots = ArrayGrowth.toFit(slots, block);
    }
    slots[block] = slot + 1;
    fields[slot * FIELDS + BLOCK] = block;
    fields[slot * FIELDS + PLACE] = place;
    fields[slot * FIELDS + PAST] = miss & UseHistory.SPARE;
    order.addLast(0, slot);
    return slot;
  }

  /** Returns the block that was in the slot. */
  int remove(int slot) {
    int block = (int) fields[slot * FIELDS + BLOCK];
    slots[block] = 0;
    fields[slot * FIELDS + PAST] = UseHistory.NONE;
    fields[slot * FIELDS + BLOCK] = free;
    free = slot;
    order.remove(slot);
    return block;
  }

  void makeNewest(int slot) {
    order.moveToLast(0, slot);
  }

  int oldest() {
    return order.first(0);
  }

  int newest() {
    return order.last(0);
  }

  void set(int slot, long past, long visit) {
    fields[slot * FIELDS + PAST] = past | arrivedAt(slot);
    fields[slot * FIELDS + VISIT] = visit;
  }

  /** Marks the block as one whose next use a {@link Watchlist} waits for, and returns its place. */
  long watch(int slot) {
    fields[slot * FIELDS + PAST] = UseHistory.watched(fields[slot * FIELDS + PAST]);
    return place(slot);
  }

  long past(int slot) {
    return fields[slot * FIELDS + PAST] & ~UseHistory.SPARE;
  }

  /** The low bits of the number of the miss that brought the block. */
  char arrivedAt(int slot) {
    return (char) fields[slot * FIELDS + PAST];
  }

  long visit(int slot) {
    return fields[slot * FIELDS + VISIT];
  }

  long place(int slot) {
    return fields[slot * FIELDS + PLACE];
  }
}
