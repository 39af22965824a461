package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.freshness.Inodes;
import dev.iotrail.agent.internal.hook.CachedFile;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The writable mappings that the hooks saw begin, by address. */
final class HookedMappings {
  private final Inodes inodes;
  private final Map<Long, Entry> byAddress = new HashMap<>();

  HookedMappings(Inodes inodes) {
    this.inodes = inodes;
  }

  CachedFile.Mapping begin(Inode inode, long length) {
    Entry entry = new Entry(inode, length);
    inodes.willMap(inode);
    return entry;
  }

  /** A mapping that is unmapped only in part stays. */
  synchronized CachedFile.@Nullable Mapping take(long address, long length) {
    Entry entry = byAddress.get(address);
    return entry != null && entry.length <= length ? byAddress.remove(address) : null;
  }

  private synchronized @Nullable Entry put(long address, Entry entry) {
    return byAddress.put(address, entry);
  }

  private final class Entry implements CachedFile.Mapping {
    final Inode inode;
    final long length;

    Entry(Inode inode, long length) {
      this.inode = inode;
      this.length = length;
    }

    @Override
    public void placedAt(long address) {
      // The address is in use again, so native code has unmapped what was there.
      Entry earlier = put(address, this);
      if (earlier != null) {
        earlier.end();
      }
    }

    @Override
    public void end() {
      inodes.unmapped(inode);
    }
  }
}
