package dev.iotrail.agent.internal.kernel;

import org.jspecify.annotations.Nullable;

/** A file, as the kernel tells them apart. */
public record InodeKey(long device, long inode) {
  // A record's own methods are linked on first use, which is too much work inside a file call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InodeKey key && key.device == device && key.inode == inode;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(inode * 31 + device);
  }
}
