package dev.iotrail.agent.internal.record;

import dev.iotrail.agent.internal.event.NamedFile;
import dev.iotrail.agent.internal.kernel.MountTable;
import java.io.File;
import java.util.HashSet;
import java.util.Set;

/** Says where Linux counts the bytes that a thread has the device read. FUSE and tmpfs do not. */
final class MeasuredPaths {
  private static final Set<String> COUNTING =
      Set.of(
          "btrfs", "exfat", "ext2", "ext3", "ext4", "f2fs", "nfs", "nfs4", "overlay", "vfat",
          "xfs");
  private static final long REREAD_NANOS = 1_000_000_000L;

  private final boolean counted = new File("/proc/thread-self/io").exists();
  private final Set<Long> devicesSeen = new HashSet<>();
  private MountTable mounts = MountTable.read();
  private long readAt = System.nanoTime();

  boolean has(NamedFile file) {
    // A file on a new device may be on a new mount.
    if (devicesSeen.add(file.identity().device()) || System.nanoTime() - readAt > REREAD_NANOS) {
      mounts = MountTable.read();
      readAt = System.nanoTime();
    }
    return counted && COUNTING.contains(mounts.typeOf(file.path()));
  }
}
