package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.ReadAhead.Read;
import dev.iotrail.policies.internal.ReadAhead.Window;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.policies.internal.drive.Prefetcher;
import dev.iotrail.replay.internal.device.Timeline;
import dev.iotrail.replay.internal.stream.BlockTable;
import dev.iotrail.replay.internal.stream.FileBlocks;

/**
 * Carries out read-ahead in a simulation. It may fetch blocks that the trace never names, so it
 * numbers them in a table of its own, and finds for itself what an invalidated range holds.
 */
final class Prefetching implements Reference {
  /** A key beyond this is a hash rather than a place, and sums with it could overflow. */
  private static final long HIGHEST_POSITION = 1L << 62;

  private final BlockTable table;
  private final FileBlocks known;
  private final Prefetcher prefetcher;
  private final CacheDriver driver;
  private final Timeline timeline;

  // The block being prefetched.
  private int block;
  private int context;
  private int process;

  Prefetching(BlockTable named, Prefetcher prefetcher, CacheDriver driver, Timeline timeline) {
    this.table = named.copy();
    this.known = new FileBlocks(table);
    this.prefetcher = prefetcher;
    this.driver = driver;
    this.timeline = timeline;
  }

  void admitted(int missedBlock) {
    known.add(missedBlock);
  }

  void invalidate(int file, long start, long blocks) {
    known.remove(file, start, blocks, driver::invalidate);
  }

  void afterRead(Read read, Outcome last, int reader) {
    if (read.first < 0 || read.first > HIGHEST_POSITION) {
      return;
    }
    context = read.context;
    process = reader;
    Window window = prefetcher.plan(read, last);
    for (long position = window.start; position < window.end; position++) {
      block = table.number(read.file, position);
      if (!driver.prefetch(this)) {
        continue;
      }
      known.add(block);
      if (read.onlyOnMiss) {
        timeline.fetch(read.file, position);
      } else {
        timeline.fetchInBackground(read.file, position, block);
      }
    }
  }

  @Override
  public int block() {
    return block;
  }

  @Override
  public int file() {
    return table.file(block);
  }

  @Override
  public long position() {
    return table.position(block);
  }

  @Override
  public int context() {
    return context;
  }

  @Override
  public int process() {
    return process;
  }
}
