package dev.iotrail.agent.internal.context;

import org.jspecify.annotations.Nullable;

/**
 * A map of fixed size from hashes to call sites. Entries are immutable, and losing one only costs
 * time, so threads may race.
 */
final class SiteCache {
  private static final int SIZE = 1 << 16;
  private static final int WAYS = 4;

  private record Entry(long hash, CallSite site) {}

  private final @Nullable Entry[] entries = new Entry[SIZE];
  private int evictions;

  @Nullable CallSite get(long hash) {
    for (int way = 0; way < WAYS; way++) {
      Entry entry = entries[index(hash, way)];
      if (entry != null && entry.hash() == hash) {
        return entry.site();
      }
    }
    return null;
  }

  void put(long hash, CallSite site) {
    int way = 0;
    while (way < WAYS && entries[index(hash, way)] != null) {
      way++;
    }
    entries[index(hash, way < WAYS ? way : evictions++ & (WAYS - 1))] = new Entry(hash, site);
  }

  private static int index(long hash, int way) {
    return ((int) hash + way) & (SIZE - 1);
  }
}
