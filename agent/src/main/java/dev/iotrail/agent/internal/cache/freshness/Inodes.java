package dev.iotrail.agent.internal.cache.freshness;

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
 * Finds the one {@link Inode} of a file. It lasts while a descriptor, a cached block or a writable
 * mapping needs it; a later one has a new content, and so starts without bytes.
 */
public final class Inodes {
  final Clock clock;
  final long intervalNanos;
  final WritableMappings mappings;

  private final AtomicLong contents = new AtomicLong();
  private final Map<Key, Entry> entries = new HashMap<>();
  private final AtomicLong round = new AtomicLong();
  private final Set<Inode> mappedInodes = new HashSet<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** The interval is the longest that a change from outside stays unseen. */
  public Inodes(Duration interval, Clock clock, WritableMappings.Source maps) {
    this.intervalNanos = interval.toNanos();
    this.clock = clock;
    this.mappings = new WritableMappings(maps, clock, intervalNanos);
  }

  public Inode of(long device, long number) {
    sweep();
    Key key = new Key(device, number);
    synchronized (this) {
      Entry entry = entries.get(key);
      Inode inode = entry == null ? null : entry.get();
      if (inode == null) {
        inode = new Inode(this, number);
        entries.put(key, new Entry(key, inode, collected));
      }
      return inode;
    }
  }

  /** Has every file checked before its next read. */
  public void beginRound() {
    round.incrementAndGet();
  }

  /** Keeps the file out of the cache until {@link #unmapped}. */
  public synchronized void willMap(Inode inode) {
    mappedInodes.add(inode);
    inode.countMapping(1);
  }

  public synchronized void unmapped(Inode inode) {
    mappings.unmapped();
    if (inode.countMapping(-1) == 0) {
      mappedInodes.remove(inode);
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

  private record Key(long device, long number) {
    // A record's own methods are linked on first use, which is too much work inside a file call.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.device == device && key.number == number;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(device * 31 + number);
    }
  }

  private static final class Entry extends WeakReference<Inode> {
    final Key key;

    Entry(Key key, Inode inode, ReferenceQueue<Object> queue) {
      super(inode, queue);
      this.key = key;
    }
  }
}
