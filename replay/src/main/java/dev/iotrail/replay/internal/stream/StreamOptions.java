package dev.iotrail.replay.internal.stream;

import dev.iotrail.policies.internal.drive.Writes;

/** How a trace's calls become references. The block size is in bytes. */
public record StreamOptions(int blockSize, Writes writes, StreamLimits limits, BlockSample sample) {
  public static final StreamOptions DEFAULT = new StreamOptions(4096, Writes.REFERENCE);

  public StreamOptions(int blockSize, Writes writes) {
    this(blockSize, writes, StreamLimits.DEFAULT);
  }

  public StreamOptions(int blockSize, Writes writes, StreamLimits limits) {
    this(blockSize, writes, limits, BlockSample.ALL);
  }

  public StreamOptions with(BlockSample other) {
    return new StreamOptions(blockSize, writes, limits, other);
  }
}
