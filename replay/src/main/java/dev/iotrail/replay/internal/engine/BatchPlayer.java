package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.Preloading;
import dev.iotrail.policies.internal.drive.CacheDriver;
import dev.iotrail.replay.internal.stream.ReferenceBatch;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import org.jspecify.annotations.Nullable;

/** Plays a stream in batches, which is the fast way when nothing watches single references. */
final class BatchPlayer {
  /** With fewer blocks, a policy's arrays stay in the processor's caches anyway. */
  private static final int LEAST_BLOCKS_TO_PRELOAD = 1 << 16;

  private final ReferenceCursor cursor;
  private final CacheDriver driver;
  private final ReferenceBatch batch;
  private final BatchLoop loop;
  private final @Nullable Preloading preloading;

  @SuppressWarnings("unused") // Keeps the policy's loads alive.
  private int preloaded;

  BatchPlayer(ReferenceCursor cursor, CacheDriver driver, int distinctBlocks) {
    this.cursor = cursor;
    this.driver = driver;
    this.batch = cursor.newBatch();
    this.loop = new BatchLoop(driver.policy());
    this.preloading =
        driver.policy() instanceof Preloading policy && distinctBlocks >= LEAST_BLOCKS_TO_PRELOAD
            ? policy
            : null;
  }

  /** Plays about this many references and invalidations. Returns false at the end. */
  boolean play(int steps) {
    for (int played = 0; played < steps; played += Math.max(1, batch.count())) {
      cursor.fill(batch);
      if (batch.count() > 0) {
        playBatch();
      } else if (cursor.next()) {
        driver.invalidate(cursor.block());
      } else {
        return false;
      }
    }
    return true;
  }

  /** The place of the latest reference among the trace's, from 0. */
  long index() {
    return Math.min(batch.index(), cursor.index());
  }

  private void playBatch() {
    if (preloading != null) {
      preloaded += preloading.preload(batch);
    }
    for (int from = 0; from < batch.count(); ) {
      int same = batch.nextSameAsPrevious(from);
      if (same > from) {
        driver.countShown(same - from, loop.play(batch, from, same));
      }
      if (same < batch.count()) {
        batch.moveTo(same);
        driver.reference(batch, true);
      }
      from = same + 1;
    }
  }
}
