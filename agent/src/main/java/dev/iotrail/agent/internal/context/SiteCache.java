package dev.iotrail.agent.internal.context;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A map of fixed size from hashes of stacks to what is known of them. Entries are immutable, and
 * losing one only costs time, so threads may race.
 */
final class SiteCache {
  private static final int SIZE = 1 << 16;
  private static final int WAYS = 4;

  /**
   * A stack's call site.
   *
   * @param classes what must be unchanged for a hash of addresses to stand; otherwise null
   * @param confirmed whether two backtraces have agreed on it
   */
  record Entry(long hash, CallSite site, @Nullable StackClasses classes, boolean confirmed) {}

  private final @Nullable Entry[] entries = new Entry[SIZE];
  private int evictions;

  @Nullable Entry get(long hash) {
    for (int way = 0; way < WAYS; way++) {
      Entry entry = entries[index(hash, way)];
      if (entry != null && entry.hash() == hash) {
        return entry;
      }
    }
    return null;
  }

  /** Returns the entry that had to make room, if any. */
  @Nullable Entry put(Entry added) {
    int chosen = -1;
    for (int way = 0; way < WAYS && chosen < 0; way++) {
      Entry entry = entries[index(added.hash(), way)];
      if (entry == null || entry.hash() == added.hash()) {
        chosen = way;
      }
    }
    int index = index(added.hash(), chosen >= 0 ? chosen : evictions++ & (WAYS - 1));
    Entry old = entries[index];
    entries[index] = added;
    return old;
  }

  void clear() {
    Arrays.fill(entries, null);
  }

  private static int index(long hash, int way) {
    return ((int) hash + way) & (SIZE - 1);
  }
}
