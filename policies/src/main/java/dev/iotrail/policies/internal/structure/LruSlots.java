package dev.iotrail.policies.internal.structure;

import java.util.function.IntConsumer;

/**
 * Gives each of a bounded number of keys a slot: a small number with which the caller indexes its
 * own arrays. When the table is full, a new key takes the slot of the least recently used.
 *
 * <p>A key is a {@code long} and a group, such as a position and its file. Memory grows with use.
 */
public final class LruSlots {
  public static final int NONE = BlockLists.NONE;

  private static final int USED = 0;
  private static final int FREE = 1;

  private static final int KEY = 0;
  private static final int GROUP = 2;
  private static final int CHAIN = 3;

  private final BlockLists slots = new BlockLists(4);
  private final int limit;
  private final IntConsumer displaced;

  /** The first slot of each chain, plus one. */
  private int[] buckets = new int[16];

  public LruSlots(int limit) {
    this(limit, slot -> {});
  }

  /** {@code displaced} hears of a slot just before it passes to another key. */
  public LruSlots(int limit, IntConsumer displaced) {
    this.limit = limit;
    this.displaced = displaced;
  }

  public int size() {
    return slots.size(USED);
  }

  public int find(long key) {
    return find(0, key);
  }

  /** Returns the key's slot, which counts as a use, or {@link #NONE}. */
  public int find(int group, long key) {
    int slot = peek(group, key);
    if (slot != NONE && slots.next(slot) != NONE) {
      slots.moveToLast(USED, slot);
    }
    return slot;
  }

  /** Like {@link #find}, but not a use. */
  public int peek(int group, long key) {
    int slot = buckets[bucket(group, key)] - 1;
    while (slot != NONE && (key(slot) != key || group(slot) != group)) {
      slot = slots.field(slot, CHAIN);
    }
    return slot;
  }

  public int add(long key) {
    return add(0, key);
  }

  /** Returns a slot, below the limit, for a key that is not here. The caller must reset it. */
  public int add(int group, long key) {
    if (size() == limit) {
      int eldest = slots.first(USED);
      displaced.accept(eldest);
      remove(eldest);
    } else if (size() > buckets.length / 2) {
      rehash();
    }
    int slot = slots.size(FREE) > 0 ? slots.removeFirst(FREE) : size();
    slots.addLast(USED, slot);
    slots.setLongField(slot, KEY, key);
    slots.setField(slot, GROUP, group);
    chain(slot);
    return slot;
  }

  /** Frees a slot that is in use. */
  public void remove(int slot) {
    int bucket = bucket(group(slot), key(slot));
    int after = slots.field(slot, CHAIN);
    int before = buckets[bucket] - 1;
    if (before == slot) {
      buckets[bucket] = after + 1;
    } else {
      while (slots.field(before, CHAIN) != slot) {
        before = slots.field(before, CHAIN);
      }
      slots.setField(before, CHAIN, after);
    }
    slots.moveToLast(FREE, slot);
  }

  public long key(int slot) {
    return slots.longField(slot, KEY);
  }

  public int group(int slot) {
    return slots.field(slot, GROUP);
  }

  private void rehash() {
    buckets = new int[buckets.length * 2];
    for (int slot = slots.first(USED); slot != NONE; slot = slots.next(slot)) {
      chain(slot);
    }
  }

  private void chain(int slot) {
    int bucket = bucket(group(slot), key(slot));
    slots.setField(slot, CHAIN, buckets[bucket] - 1);
    buckets[bucket] = slot + 1;
  }

  private int bucket(int group, long key) {
    return (int) Hashes.of(group, key) & (buckets.length - 1);
  }
}
