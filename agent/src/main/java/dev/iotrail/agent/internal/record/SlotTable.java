package dev.iotrail.agent.internal.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives keys small numbers. When none is left, the oldest key gives up its number. */
final class SlotTable<K> {
  private final int capacity;
  private final Map<K, Integer> slots = new HashMap<>();
  private final List<K> keys = new ArrayList<>();
  private int oldest;

  SlotTable(int capacity) {
    this.capacity = capacity;
  }

  /** Returns the key's slot, or -1 if it has none. */
  int find(K key) {
    return slots.getOrDefault(key, -1);
  }

  int add(K key) {
    int slot = keys.size();
    if (slot < capacity) {
      keys.add(key);
    } else {
      slot = oldest;
      oldest = (oldest + 1) % capacity;
      slots.remove(keys.set(slot, key));
    }
    slots.put(key, slot);
    return slot;
  }
}
