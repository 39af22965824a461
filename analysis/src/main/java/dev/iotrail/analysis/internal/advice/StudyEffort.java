package dev.iotrail.analysis.internal.advice;

import dev.iotrail.replay.internal.stream.BlockSample;

/**
 * How much a report simulates. The longer the trace, the less, unless the user says what.
 *
 * @param mostCostlyReferences policies that use contexts cost many times what LRU does, so where a
 *     simulation has more references than this, they run only at the size that the others chose,
 *     and not at all where the trace is sampled
 * @param sparsest the fewest of the blocks that a simulation may be given
 */
public record StudyEffort(boolean manySizes, long mostCostlyReferences, BlockSample sparsest) {
  /** Every policy at many sizes, on every block. */
  public static final StudyEffort FULL = new StudyEffort(true, Long.MAX_VALUE, BlockSample.ALL);

  private static final long SHORT_TRACE = 500_000;
  private static final long LONG_TRACE = 2_000_000;

  /**
   * A long trace's sample is at least this sparse, and has at most {@link #LONG_TRACE} references.
   */
  private static final int LEAST_ONE_IN = 16;

  private static final int MOST_ONE_IN = 1 << 20;

  public static StudyEffort of(long references, boolean policiesOrSizesGiven) {
    long oneIn = Math.max(LEAST_ONE_IN, 2 * Long.highestOneBit(references / LONG_TRACE));
    return new StudyEffort(
        references <= SHORT_TRACE,
        policiesOrSizesGiven ? Long.MAX_VALUE : LONG_TRACE,
        references <= LONG_TRACE
            ? BlockSample.ALL
            : new BlockSample((int) Math.min(MOST_ONE_IN, oneIn)));
  }

  boolean affords(long references) {
    return references <= mostCostlyReferences;
  }

  public StudyEffort with(BlockSample sample) {
    return new StudyEffort(manySizes, mostCostlyReferences, sample);
  }
}
