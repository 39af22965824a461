package dev.iotrail.agent.internal.kernel;

/**
 * What {@code stat} says about a file.
 *
 * @param createdNanos since the epoch; 0 where the JDK or the file system does not know
 */
public record FileStatus(
    long device,
    long inode,
    long createdNanos,
    long size,
    int links,
    int mode,
    long changedNanos,
    long modifiedNanos) {
  private static final int TYPE_MASK = 0xf000;
  private static final int REGULAR = 0x8000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;
  private static final int LINK = 0xa000;
  private static final int FOLDER = 0x4000;

  public boolean isRegular() {
    return (mode & TYPE_MASK) == REGULAR;
  }

  public boolean isPipeOrSocket() {
    return (mode & TYPE_MASK) == PIPE || (mode & TYPE_MASK) == SOCKET;
  }

  public boolean isLink() {
    return (mode & TYPE_MASK) == LINK;
  }

  public boolean isFolder() {
    return (mode & TYPE_MASK) == FOLDER;
  }

  public InodeKey key() {
    return new InodeKey(device, inode);
  }

  public boolean isSameInode(FileStatus other) {
    return device == other.device && inode == other.inode;
  }
}
