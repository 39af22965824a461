package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.policies.internal.drive.Outcome;
import dev.iotrail.policies.internal.drive.Prefetcher;
import dev.iotrail.replay.internal.device.DeviceTimeline;
import dev.iotrail.replay.internal.stream.BlockTable;
import dev.iotrail.replay.internal.stream.FileBlocks;
import dev.iotrail.replay.internal.stream.ReferenceCursor;

/**
 * Carries out read-ahead in a simulation. It may fetch blocks that the trace never names, so it
 * numbers them in a table of its own, and finds for itself what an invalidated range holds.
 */
final class SimulatedReadAhead implements Reference, Prefetcher.Target {

  private final BlockTable table;
  private final FileBlocks known;
  private final Prefetcher prefetcher;
  private final CacheDriver driver;
  private final DeviceTimeline timeline;
  private final boolean onlyOnMiss;

  // The block being prefetched.
  private int file;
  private int block;
  private int context;
  private int process;

  SimulatedReadAhead(
      BlockTable named,
      Prefetcher prefetcher,
      CacheDriver driver,
      DeviceTimeline timeline,
      boolean onlyOnMiss) {
    this.table = named.copy();
    this.known = new FileBlocks(table);
    this.prefetcher = prefetcher;
    this.driver = driver;
    this.timeline = timeline;
    this.onlyOnMiss = onlyOnMiss;
  }

  void admitted(int missedBlock) {
    known.add(missedBlock);
  }

  void invalidate(int file, long start, long blocks) {
    known.remove(file, start, blocks, driver::invalidate);
  }

  void beginRead(ReferenceCursor first) {
    file = first.file();
    context = first.context();
    process = first.process();
    prefetcher.beginRead(file, context, first.position(), first.fileBlocks(), first.afterOpen());
  }

  void referenced(ReferenceCursor cursor, Outcome outcome) {
    prefetcher.referenced(cursor.position(), outcome);
  }

  void endRead() {
    prefetcher.endRead(this);
  }

  @Override
  public Reference referenceTo(long position) {
    block = table.number(file, position);
    return this;
  }

  @Override
  public void fetch(long position) {
    known.add(block);
    if (onlyOnMiss) {
      timeline.fetch(file, position);
    } else {
      timeline.fetchInBackground(file, position, block);
    }
  }

  @Override
  public int block() {
    return block;
  }

  @Override
  public int file() {
    return file;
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
