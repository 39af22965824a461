package dev.iotrail.policies.internal.readahead;

import dev.iotrail.policies.internal.structure.SlotTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A record for each of the most recently used numbers. Records are reused, never discarded. */
final class Recent<T extends Recent.Entry> {
  interface Entry {
    /** Makes this as good as new, for another number. */
    void clear();
  }

  private final SlotTable slots;
  private final List<T> entries = new ArrayList<>();
  private final Supplier<T> factory;

  Recent(int limit, Supplier<T> factory) {
    this.slots = new SlotTable(limit);
    this.factory = factory;
  }

  T get(int number) {
    int slot = slots.find(number);
    if (slot == SlotTable.NONE) {
      slot = slots.add(number);
      if (slot == entries.size()) {
        entries.add(factory.get());
      }
      entries.get(slot).clear();
    }
    return entries.get(slot);
  }
}
