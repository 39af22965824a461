package dev.iotrail.replay.internal.engine;

import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.replay.internal.stream.BlockStream;
import dev.iotrail.replay.internal.stream.ReferenceBatch;
import dev.iotrail.replay.internal.stream.ReferenceCursor;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * LRU at any number of sizes in one pass. A reference hits in every cache that is at least as large
 * as its depth in the {@link LruStack}, so the counts are exactly those of separate simulations.
 */
final class LruPass {
  private static final int PROGRESS_REFERENCES = 1 << 12;

  private final LruStack stack;
  private final int deepest;

  // By depth. The last element takes all that no cache holds.
  private final long[] hits;
  private long[] repeats = new long[1];

  private final int[] depths = new int[ReferenceBatch.MOST];

  @SuppressWarnings("unused") // Keeps the stack's loads alive.
  private int preloaded;

  private LruPass(int blocks, long largestCapacity) {
    stack = new LruStack(blocks);
    deepest = (int) Math.min(blocks, largestCapacity);
    hits = new long[deepest + 2];
  }

  /** Times and read-ahead depend on what each cache missed, so they need a simulation each. */
  static boolean serves(Trial trial, SimulationRules rules) {
    return trial.policy().provider() instanceof BuiltIn entry
        && entry.name().equals("lru")
        && trial.readAhead().algorithm() == null
        && rules.device() == null;
  }

  /** Tells {@code progress} of each reference once for every trial. */
  static List<Result> run(BlockStream stream, List<Trial> trials, LongConsumer progress) {
    long largest = trials.stream().mapToLong(Trial::capacity).max().orElseThrow();
    LruPass pass = new LruPass(stream.distinctBlocks(), stream.sample().capacity(largest));
    pass.play(stream.cursor(), references -> progress.accept(references * trials.size()));
    accumulate(pass.hits);
    accumulate(pass.repeats);
    return trials.stream().map(trial -> Estimates.of(stream, pass.result(stream, trial))).toList();
  }

  private void play(ReferenceCursor cursor, LongConsumer progress) {
    ReferenceBatch batch = cursor.newBatch();
    long untold = 0;
    while (true) {
      cursor.fill(batch);
      if (batch.count() > 0) {
        count(batch);
      } else if (cursor.next()) {
        stack.invalidate(cursor.block());
      } else {
        break;
      }
      untold += batch.count();
      if (untold >= PROGRESS_REFERENCES) {
        progress.accept(untold);
        untold = 0;
      }
    }
    progress.accept(untold);
  }

  private void count(ReferenceBatch batch) {
    int count = batch.count();
    preloaded += stack.preload(batch);
    for (int i = 0; i < count; i++) {
      depths[i] = stack.reference(batch.block(i));
    }
    // In a loop of their own, these scattered additions wait for memory together.
    for (int i = 0; i < count; i++) {
      depths[i] = Math.min(depths[i], deepest + 1);
      hits[depths[i]]++;
    }
    for (int i = batch.nextSameAsPrevious(0); i < count; i = batch.nextSameAsPrevious(i + 1)) {
      if (depths[i] <= deepest) {
        repeats = ArrayGrowth.toFit(repeats, depths[i]);
        repeats[depths[i]]++;
      }
    }
  }

  private Result result(BlockStream stream, Trial trial) {
    int capacity = (int) Math.min(deepest, stream.sample().capacity(trial.capacity()));
    return new Result(
        stream.name(),
        trial.policy().label(),
        trial.capacity(),
        trial.readAhead().name(),
        stream.references(),
        hits[capacity],
        repeats[Math.min(capacity, repeats.length - 1)],
        0,
        0,
        0,
        0,
        0);
  }

  private static void accumulate(long[] counts) {
    for (int depth = 1; depth < counts.length; depth++) {
      counts[depth] += counts[depth - 1];
    }
  }
}
