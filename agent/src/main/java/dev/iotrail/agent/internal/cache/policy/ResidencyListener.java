package dev.iotrail.agent.internal.cache.policy;

/** Hears of each block that a policy takes in or lets go, for someone else who holds the bytes. */
public interface ResidencyListener {
  /** A reference missed, or the block was prefetched. */
  void admitted(FileEntry file, long position);

  /** It was evicted or invalidated. */
  void left(FileEntry file, long position);
}
