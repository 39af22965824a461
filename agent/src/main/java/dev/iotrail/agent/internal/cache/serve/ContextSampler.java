package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.context.CallSite;
import org.jspecify.annotations.Nullable;

/**
 * Saves stack walks by guessing that a thread reads a descriptor from the same place as last time.
 * The longer the walks have agreed, the more reads pass between two; one that disagrees ends the
 * guessing. So call sites that take turns are each seen exactly.
 */
final class ContextSampler {
  private static final int AGREEMENTS_NEEDED = 32;
  private static final int LONGEST_GAP = 64;

  /** A gap is at most this fraction of the run so far, which bounds the share of wrong guesses. */
  private static final int RUN_PER_GAP = 8;

  final int reader;

  private @Nullable CallSite site;
  private int run;
  private int gap;
  private long lastBlock = -1;
  private long lastEnd = -1;
  private boolean inSequence;

  /** Gaps vary, or they could keep step with a loop and never see one of its call sites. */
  private int dice = 1;

  ContextSampler(int reader) {
    this.reader = reader;
  }

  /** The guess for one more read, or null when it is time to look. */
  @Nullable CallSite next(long offset, long end) {
    long first = Blocks.at(offset);
    long last = Blocks.at(end - 1);
    // The policy does not see a repeat, so nothing hangs on its context.
    boolean repeat = first == lastBlock && last == lastBlock;
    inSequence = offset == lastEnd;
    lastEnd = end;
    if (repeat) {
      return site;
    }
    lastBlock = last;
    return gap-- > 0 ? site : null;
  }

  /** Whether the guess is good enough for a miss: the read goes on with a steady scan. */
  boolean holdsForMiss() {
    return inSequence && run >= AGREEMENTS_NEEDED;
  }

  @SuppressWarnings("ReferenceEquality") // There is one object for each signature.
  CallSite learn(CallSite seen, boolean calm) {
    if (seen != site) {
      site = seen;
      run = 0;
    }
    dice = dice * 1_664_525 + 1_013_904_223;
    int longest = calm ? LONGEST_GAP : run < AGREEMENTS_NEEDED ? 0 : run / RUN_PER_GAP;
    gap = (dice >>> 16) % (longest + 1);
    run = Math.min(run + gap + 1, LONGEST_GAP * RUN_PER_GAP);
    return seen;
  }
}
