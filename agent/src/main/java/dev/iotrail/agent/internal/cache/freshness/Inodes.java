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
import org.jspecify.annotations.Nullable;

/**
 * Finds the one {@link Inode} of a file. It lasts while a descriptor, a cached block or a writable
 * mapping needs it; a later one has a new content, and so starts without bytes.
 */
public final class Inodes {
  final Clock clock;
  final long intervalNanos;

  private final AtomicLong contents = new AtomicLong();
  private final Map<Key, Entry> entries = new HashMap<>();
  private final AtomicLong round = new AtomicLong();
  private final Set<Inode> mappedInodes = new HashSet<>();
  private final Set<Mapping> mappings = new HashSet<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  /** The interval is the longest that a change from outside stays unseen. */
  public Inodes(Duration interval, Clock clock) {
    this.intervalNanos = interval.toNanos();
    this.clock = clock;
  }

  public Inode of(long device, long number) {
    sweep();
    Key key = new Key(device, number);
    synchronized (this) {
      Entry entry = entries.get(key);
      Inode inode = entry == null ? null : entry.get();
      if (inode == null) {
        inode = new Inode(this);
        entries.put(key, new Entry(key, inode, collected));
      }
      return inode;
    }
  }

  /** Has every file checked before its next read. */
  public void beginRound() {
    round.incrementAndGet();
  }

  /** Keeps the file out of the cache; for good, unless {@link #mapped} follows. */
  public synchronized void willMap(Inode inode) {
    inode.countMapping(1);
    mappedInodes.add(inode);
  }

  /** Lets the file back in once {@code owner}, which outlives the mapping, is garbage. */
  public synchronized void mapped(Inode inode, @Nullable Object owner) {
    if (owner == null) {
      unmapped(inode);
    } else {
      mappings.add(new Mapping(owner, inode, collected));
    }
  }

  long round() {
    return round.get();
  }

  long newContent() {
    return contents.incrementAndGet();
  }

  void sweep() {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      forget(gone);
    }
  }

  private synchronized void forget(Reference<?> gone) {
    if (gone instanceof Entry entry) {
      entries.remove(entry.key, entry);
    } else if (gone instanceof Mapping mapping) {
      mappings.remove(mapping);
      unmapped(mapping.inode);
    }
  }

  private void unmapped(Inode inode) {
    if (inode.countMapping(-1) == 0) {
      mappedInodes.remove(inode);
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

  private static final class Mapping extends WeakReference<Object> {
    final Inode inode;

    Mapping(Object owner, Inode inode, ReferenceQueue<Object> queue) {
      super(owner, queue);
      this.inode = inode;
    }
  }
}
