package dev.iotrail.agent.internal.event;

import dev.iotrail.agent.internal.kernel.FileStatus;

/**
 * Which file this is, whatever its paths.
 *
 * @param createdNanos its creation time since the epoch; 0 where the JDK does not know it
 * @param generation tells apart files that had the same inode in turn
 */
public record FileIdentity(long device, long inode, long createdNanos, long generation) {
  /** For a path that is asked for, whatever may be there. */
  public static final FileIdentity ONLY_A_PATH = new FileIdentity(0, 0, 0, -1);

  /** For a file that no trace names, which need not be told from earlier ones. */
  public static FileIdentity of(FileStatus status) {
    return new FileIdentity(status.device(), status.inode(), 0, 0);
  }
}
