package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.structure.LruSlots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A record for each of the most recently used numbers. Records are reused, never discarded. */
final class RecentRecords<T extends RecentRecords.Entry> {
  interface Entry {
    /** Makes this as good as new, for another number. */
    void clear();
  }

  private final LruSlots slots;
  private final List<T> entries = new ArrayList<>();
  private final Supplier<T> factory;

  RecentRecords(int limit, Supplier<T> factory) {
    this.slots = new LruSlots(limit);
    this.factory = factory;
  }

  T get(int number) {
    int slot = slots.find(number);
    if (slot == LruSlots.NONE) {
      slot = slots.add(number);
      if (slot == entries.size()) {
        entries.add(factory.get());
      }
      entries.get(slot).clear();
    }
    return entries.get(slot);
  }
}
