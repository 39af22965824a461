package dev.iotrail.agent.internal.hook;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells apart the files that have one inode number in turn. Their creation times usually do, but
 * the kernel's clock ticks in milliseconds and not every JDK reads them, hence the generations.
 *
 * <p>It remembers every open file and the most recently used others.
 */
final class Inodes {
  private static final int CAPACITY = 32_768;

  /** Not a record, whose generated methods take long to link at start-up. */
  private static final class Key {
    final long device;
    final long inode;

    Key(FileStatus status) {
      device = status.device();
      inode = status.inode();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.device == device && key.inode == inode;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(inode * 31 + device);
    }
  }

  private final Map<Key, Inode> known = new LinkedHashMap<>(64, 0.75f, true);
  private int open;
  private volatile long forgotten;

  /**
   * The file that has this status.
   *
   * @param mayBeNew whether the call at hand may have created it
   */
  synchronized Inode identify(FileStatus status, boolean mayBeNew) {
    Key key = new Key(status);
    Inode inode = known.get(key);
    boolean sameBirth = inode != null && inode.identity.createdNanos() == status.createdNanos();
    if (inode != null && sameBirth && !isReused(inode, status, mayBeNew)) {
      return inode;
    }
    long generation = inode != null && sameBirth ? inode.identity.generation() + 1 : 0;
    Inode fresh =
        new Inode(
            new FileIdentity(status.device(), status.inode(), status.createdNanos(), generation));
    makeRoom();
    known.put(key, fresh);
    return fresh;
  }

  synchronized boolean knows(FileStatus status) {
    return known.containsKey(new Key(status));
  }

  synchronized Inode open(FileStatus status, boolean mayBeNew) {
    Inode inode = identify(status, mayBeNew);
    if (inode.descriptors++ == 0) {
      open++;
    }
    return inode;
  }

  synchronized void close(Inode inode) {
    if (--inode.descriptors == 0) {
      open--;
    }
  }

  synchronized void doom(Inode inode) {
    inode.doomed = true;
  }

  synchronized void delete(Inode inode) {
    inode.deleted = true;
  }

  /** How many files were forgotten that only their generation tells from another. */
  long forgotten() {
    return forgotten;
  }

  private static boolean isReused(Inode inode, FileStatus status, boolean mayBeNew) {
    if (inode.deleted) {
      return status.links() > 0;
    }
    // Another thread's delete has freed the number, but has not returned yet.
    return inode.doomed && mayBeNew && status.size() == 0 && inode.descriptors == 0;
  }

  private synchronized void makeRoom() {
    while (known.size() - open >= CAPACITY) {
      Iterator<Map.Entry<Key, Inode>> oldest = known.entrySet().iterator();
      Map.Entry<Key, Inode> entry = oldest.next();
      Inode inode = entry.getValue();
      oldest.remove();
      if (inode.descriptors > 0) {
        known.put(entry.getKey(), inode);
      } else if (inode.deleted
          ? inode.identity.createdNanos() == 0
          : inode.identity.generation() > 0) {
        forgotten = forgotten + 1;
      }
    }
  }
}
