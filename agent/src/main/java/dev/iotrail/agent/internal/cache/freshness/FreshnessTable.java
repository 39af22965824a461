package dev.iotrail.agent.internal.cache.freshness;

import dev.iotrail.agent.internal.kernel.InodeKey;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds the one {@link FileFreshness} of a file. It lasts while a descriptor, a cached block or a
 * writable mapping needs it; a later one has a new content, and so starts without bytes.
 */
public final class FreshnessTable {
  final TimeSource clock;
  final long intervalNanos;

  /** The user's word that nothing else writes a file while this JVM has it open and writes it. */
  final boolean soleWriter;

  final WritableMappings mappings;

  private final AtomicLong contents = new AtomicLong();
  private final Map<InodeKey, Entry> entries = new HashMap<>();
  private final AtomicLong round = new AtomicLong();
  private final Set<FileFreshness> mappedFiles = new HashSet<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** The interval is the longest that a change from outside stays unseen. */
  public FreshnessTable(
      Duration interval, boolean soleWriter, TimeSource clock, WritableMappings.Source maps) {
    this.intervalNanos = interval.toNanos();
    this.soleWriter = soleWriter;
    this.clock = clock;
    this.mappings = new WritableMappings(maps, clock, intervalNanos);
  }

  public FileFreshness of(InodeKey key) {
    sweep();
    synchronized (this) {
      Entry entry = entries.get(key);
      FileFreshness file = entry == null ? null : entry.get();
      if (file == null) {
        file = new FileFreshness(this, key.inode());
        entries.put(key, new Entry(key, file, collected));
      }
      return file;
    }
  }

  /** Has every file checked before its next read. */
  public void beginRound() {
    round.incrementAndGet();
  }

  /** Keeps the file out of the cache until {@link #unmapped}. */
  public synchronized void willMap(FileFreshness file) {
    mappedFiles.add(file);
    file.countMapping(1);
  }

  public synchronized void unmapped(FileFreshness file) {
    mappings.unmapped();
    if (file.countMapping(-1) == 0) {
      mappedFiles.remove(file);
    }
  }

  long round() {
    return round.get();
  }

  long newContent() {
    return contents.incrementAndGet();
  }

  private void sweep() {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      forget(gone);
    }
  }

  private synchronized void forget(Reference<?> gone) {
    if (gone instanceof Entry entry) {
      entries.remove(entry.key, entry);
    }
  }

  private static final class Entry extends WeakReference<FileFreshness> {
    final InodeKey key;

    Entry(InodeKey key, FileFreshness file, ReferenceQueue<Object> queue) {
      super(file, queue);
      this.key = key;
    }
  }
}
