package dev.iotrail.agent.internal.descriptor;

import dev.iotrail.agent.internal.event.FileIdentity;
import dev.iotrail.agent.internal.kernel.FileStatus;
import dev.iotrail.agent.internal.kernel.InodeKey;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Tells apart the files that have one inode number in turn. Their creation times usually do, but
 * the kernel's clock ticks in milliseconds and not every JDK reads them, hence the generations.
 *
 * <p>It remembers every open file and the most recently used others.
 */
public final class FileIdentities {
  private static final int CAPACITY = 32_768;

  private final Map<InodeKey, KnownFile> known = new LinkedHashMap<>(64, 0.75f, true);
  private final Runnable onConfusion;
  private int open;

  /**
   * {@code onConfusion} is told of each forgotten file that only its generation tells from another.
   */
  FileIdentities(Runnable onConfusion) {
    this.onConfusion = onConfusion;
  }

  /**
   * The file that has this status.
   *
   * @param mayBeNew whether the call at hand may have created it
   */
  public synchronized KnownFile identify(FileStatus status, boolean mayBeNew) {
    InodeKey key = status.key();
    KnownFile file = known.get(key);
    boolean sameBirth = file != null && file.identity.createdNanos() == status.createdNanos();
    if (file != null && sameBirth && !isReused(file, status, mayBeNew)) {
      return file;
    }
    long generation = file != null && sameBirth ? file.identity.generation() + 1 : 0;
    KnownFile fresh =
        new KnownFile(
            new FileIdentity(status.device(), status.inode(), status.createdNanos(), generation));
    makeRoom();
    known.put(key, fresh);
    return fresh;
  }

  public synchronized boolean knows(FileStatus status) {
    return known.containsKey(status.key());
  }

  synchronized KnownFile open(FileStatus status, boolean mayBeNew) {
    KnownFile file = identify(status, mayBeNew);
    if (file.descriptors++ == 0) {
      open++;
    }
    return file;
  }

  synchronized void close(KnownFile file) {
    if (--file.descriptors == 0) {
      open--;
    }
  }

  public synchronized void doom(KnownFile file) {
    file.doomed = true;
  }

  public synchronized void delete(KnownFile file) {
    file.deleted = true;
  }

  private static boolean isReused(KnownFile file, FileStatus status, boolean mayBeNew) {
    if (file.deleted) {
      return status.links() > 0;
    }
    // Another thread's delete has freed the number, but has not returned yet.
    return file.doomed && mayBeNew && status.size() == 0 && file.descriptors == 0;
  }

  private synchronized void makeRoom() {
    while (known.size() - open >= CAPACITY) {
      Iterator<Map.Entry<InodeKey, KnownFile>> oldest = known.entrySet().iterator();
      Map.Entry<InodeKey, KnownFile> entry = oldest.next();
      KnownFile file = entry.getValue();
      oldest.remove();
      if (file.descriptors > 0) {
        known.put(entry.getKey(), file);
      } else if (file.deleted
          ? file.identity.createdNanos() == 0
          : file.identity.generation() > 0) {
        onConfusion.run();
      }
    }
  }
}
