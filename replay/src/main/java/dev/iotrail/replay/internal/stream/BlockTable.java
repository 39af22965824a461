package dev.iotrail.replay.internal.stream;

import dev.iotrail.replay.internal.Failure;
import dev.iotrail.replay.internal.output.Numbers;
import java.util.Arrays;

/** Numbers each (file, position) from 0, in the order of first sight. */
public final class BlockTable {
  public static final int ABSENT = -1;

  private static final int FIRST_SLOTS = 1 << 10;

  private final int limit;
  private int size;
  private long[] positions = new long[FIRST_SLOTS / 2];

  /** Empty while every block is in file 0. */
  private int[] files = {};

  /** Open addressing; a slot holds a block's number plus one. */
  private int[] slots = new int[FIRST_SLOTS];

  BlockTable(int limit) {
    this.limit = limit;
  }

  /** An independent table that starts with the same numbers. */
  public BlockTable copy() {
    BlockTable copy = new BlockTable(limit);
    copy.size = size;
    copy.positions = positions.clone();
    copy.files = files.clone();
    copy.slots = slots.clone();
    return copy;
  }

  public int size() {
    return size;
  }

  public int file(int block) {
    return files.length == 0 ? 0 : files[block];
  }

  public long position(int block) {
    return positions[block];
  }

  /** Returns the block's number, or {@link #ABSENT}. */
  public int find(int file, long position) {
    return slots[slotOf(file, position)] - 1;
  }

  /** Returns the block's number, giving it the next one if it is new. */
  public int number(int file, long position) {
    int slot = slotOf(file, position);
    int block = slots[slot] - 1;
    return block == ABSENT ? add(file, position, slot) : block;
  }

  private int slotOf(int file, long position) {
    int mask = slots.length - 1;
    for (int slot = hash(file, position) & mask; ; slot = (slot + 1) & mask) {
      int block = slots[slot] - 1;
      if (block == ABSENT || (positions[block] == position && file(block) == file)) {
        return slot;
      }
    }
  }

  private int add(int file, long position, int slot) {
    if (size == limit) {
      throw Failure.of(
          "more than "
              + Numbers.count(limit)
              + " distinct blocks, which is the limit; use a larger --block-size");
    }
    if (size == positions.length) {
      positions = Arrays.copyOf(positions, size + size / 2);
    }
    if ((file != 0 || files.length != 0) && files.length != positions.length) {
      files = Arrays.copyOf(files, positions.length);
    }
    positions[size] = position;
    if (file != 0) {
      files[size] = file;
    }
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      rehash();
    }
    return size - 1;
  }

  private void rehash() {
    slots = new int[2 * slots.length];
    int mask = slots.length - 1;
    for (int block = 0; block < size; block++) {
      int slot = hash(file(block), positions[block]) & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = block + 1;
    }
  }

  private static int hash(int file, long position) {
    long mixed = (position + file * 0xD1B54A32D192ED03L) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
