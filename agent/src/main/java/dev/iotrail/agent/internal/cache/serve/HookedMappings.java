package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.FreshnessTable;
import dev.iotrail.agent.internal.event.FileEvent;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The writable mappings that the hooks saw begin, by address. Their files are not cached. */
final class HookedMappings {
  private final FreshnessTable files;
  private final Map<Long, Mapping> byAddress = new HashMap<>();

  HookedMappings(FreshnessTable files) {
    this.files = files;
  }

  /** Precedes the call that maps the file. */
  void begin(FileFreshness file, FileEvent map) {
    Mapping mapping = new Mapping(file, map.requested);
    Runnable placement =
        new Runnable() {
          @Override
          public void run() {
            // If the address is in use again, native code has unmapped what was there.
            Mapping ended = map.address < 0 ? mapping : put(map.address, mapping);
            if (ended != null) {
              ended.run();
            }
          }
        };
    files.willMap(file);
    map.completion = placement;
  }

  /**
   * Precedes the call that unmaps a range, since another thread may get the address as soon as that
   * has freed it. A mapping that is unmapped only in part stays.
   */
  synchronized void end(FileEvent unmap) {
    Mapping mapping = byAddress.get(unmap.address);
    if (mapping != null && mapping.length <= unmap.requested) {
      unmap.completion = byAddress.remove(unmap.address);
    }
  }

  private synchronized @Nullable Mapping put(long address, Mapping mapping) {
    return byAddress.put(address, mapping);
  }

  /** Running it lets the file back in. */
  private final class Mapping implements Runnable {
    final FileFreshness file;
    final long length;

    Mapping(FileFreshness file, long length) {
      this.file = file;
      this.length = length;
    }

    @Override
    public void run() {
      files.unmapped(file);
    }
  }
}
