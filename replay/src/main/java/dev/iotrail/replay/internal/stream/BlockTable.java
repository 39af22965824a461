package dev.iotrail.replay.internal.stream;

import dev.iotrail.replay.internal.error.Failure;
import dev.iotrail.replay.internal.text.Numbers;
import java.util.Arrays;

/**
 * Numbers each (file, position) from 0, in the order of first sight. Low positions of file 0, where
 * most traces of keys lie, index an array; all others are hashed.
 */
public final class BlockTable {
  public static final int ABSENT = -1;

  private static final int FIRST_SLOTS = 1 << 10;

  private static final int PAGE_BITS = 12;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final int DIRECT_BITS = 23;
  private static final int[] EMPTY_PAGE = new int[1 << PAGE_BITS];

  private final int limit;
  private int size;
  private int hashed;
  private long[] positions = new long[FIRST_SLOTS / 2];

  /** Empty while every block is in file 0. */
  private int[] files = {};

  // Both hold a block's number plus one. The slots use open addressing.
  private final int[][] direct = new int[1 << (DIRECT_BITS - PAGE_BITS)][];
  private int[] slots = new int[FIRST_SLOTS];

  BlockTable(int limit) {
    this.limit = limit;
    Arrays.fill(direct, EMPTY_PAGE);
  }

  /** An independent table that starts with the same numbers. */
  public BlockTable copy() {
    BlockTable copy = new BlockTable(limit);
    copy.size = size;
    copy.hashed = hashed;
    Arrays.setAll(copy.direct, i -> direct[i] == EMPTY_PAGE ? EMPTY_PAGE : direct[i].clone());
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
    return (isDirect(file, position) ? directEntry(position) : slots[slotOf(file, position)]) - 1;
  }

  /** Returns the block's number, giving it the next one if it is new. */
  public int number(int file, long position) {
    int block = find(file, position);
    return block == ABSENT ? add(file, position) : block;
  }

  /**
   * Loads what numbering these keys will need. No load here waits for another key's, so their cache
   * misses overlap. The caller must keep the result, or the JIT drops the loads.
   */
  long warm(long[] keys, int from, int to) {
    long sum = 0;
    int mask = slots.length - 1;
    for (int i = from; i < to; i++) {
      sum += isDirect(0, keys[i]) ? directEntry(keys[i]) : slots[hash(0, keys[i]) & mask];
    }
    for (int i = from; i < to && hashed > 0; i++) {
      sum += positions[slots[hash(0, keys[i]) & mask]];
    }
    return sum;
  }

  private static boolean isDirect(int file, long position) {
    return file == 0 && position >>> DIRECT_BITS == 0;
  }

  private int directEntry(long position) {
    return direct[(int) position >>> PAGE_BITS][(int) position & PAGE_MASK];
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

  private int add(int file, long position) {
    if (size == limit) {
      throw Failure.of(
          "more than "
              + Numbers.count(limit)
              + " distinct blocks, which is the limit; use a larger --block-size");
    }
    // One spare element lets warm() index by an entry without looking at it.
    if (size + 1 == positions.length) {
      positions = Arrays.copyOf(positions, size + size / 2);
    }
    if ((file != 0 || files.length != 0) && files.length != positions.length) {
      files = Arrays.copyOf(files, positions.length);
    }
    positions[size] = position;
    if (file != 0) {
      files[size] = file;
    }
    size++;
    if (isDirect(file, position)) {
      int page = (int) position >>> PAGE_BITS;
      if (direct[page] == EMPTY_PAGE) {
        direct[page] = EMPTY_PAGE.clone();
      }
      direct[page][(int) position & PAGE_MASK] = size;
    } else if (++hashed > slots.length / 2) {
      rehash();
    } else {
      slots[slotOf(file, position)] = size;
    }
    return size - 1;
  }

  private void rehash() {
    slots = new int[2 * slots.length];
    int mask = slots.length - 1;
    for (int block = 0; block < size; block++) {
      if (isDirect(file(block), positions[block])) {
        continue;
      }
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
