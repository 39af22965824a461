package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockQueues;

/**
 * Low inter-reference recency set.
 *
 * <p>The paper's stack S holds the LIR blocks and every HIR block used since the oldest of them.
 * Here only the LIR blocks are queued, and a HIR block's time says whether it is in S. That makes
 * the same choices with each block in one queue, not two, and so with half the cache misses.
 */
final class Lirs extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lirs",
              "Keeps the blocks whose last two uses were closest together.",
              "Jiang and Zhang, SIGMETRICS 2002",
              Lirs::new)
          .heap(260)
          .parameter("hir", "0.01", "share of the cache for blocks on trial; at least 2 blocks")
          .parameter("ghosts", "2", "evicted blocks remembered, times the capacity, plus 4096");

  private static final int LIR = 0;
  private static final int RESIDENT_HIR = 1;
  private static final int NON_RESIDENT = 2;

  private static final long BELOW_STACK = 0;

  /** The paper does not bound its stack, and a small cache needs this much to behave likewise. */
  private static final int EXTRA_GHOSTS = 4096;

  private final int lirLimit;
  private final int ghostLimit;
  private long now;

  /** The last use of the oldest LIR block. */
  private long stackBottom = Long.MAX_VALUE;

  /** That block. A hit on any other LIR block leaves nothing to prune. */
  private int bottomBlock;

  private Lirs(BuiltInSetup setup) {
    super(setup);
    int hirLimit = Math.max(2, setup.share("hir", 0, 1));
    lirLimit = Math.max(capacity - hirLimit, Math.min(1, capacity - 1));
    ghostLimit =
        (int) Math.min(Integer.MAX_VALUE, (long) setup.share("ghosts", 0, 16) + EXTRA_GHOSTS);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    int queue = queues.queueOf(block);
    if (queue == LIR && block != bottomBlock) {
      queues.remove(block);
      queues.addLast(LIR, block, ++now);
      return true;
    }
    boolean hit = queue == LIR || queue == RESIDENT_HIR;
    boolean wasInStack =
        queue == RESIDENT_HIR ? queues.time(block) > stackBottom : queue != BlockQueues.NONE;
    queues.remove(block);
    if (queues.size(LIR) + queues.size(RESIDENT_HIR) == capacity) {
      evict();
    }
    if (wasInStack || queues.size(LIR) < lirLimit) {
      queues.addLast(LIR, block, ++now);
      if (queues.size(LIR) > lirLimit) {
        queues.addLast(RESIDENT_HIR, queues.removeFirst(LIR), BELOW_STACK);
      }
      prune();
    } else {
      queues.addLast(RESIDENT_HIR, block, ++now);
    }
    return hit;
  }

  private void evict() {
    long lastUse = queues.firstTime(RESIDENT_HIR);
    int victim = queues.removeFirst(RESIDENT_HIR);
    if (lastUse > stackBottom) {
      listener.evicted(victim);
      queues.addLast(NON_RESIDENT, victim, lastUse);
      trim(NON_RESIDENT, ghostLimit);
    } else {
      dropped(victim);
    }
  }

  /** Ghosts arise in the order of their last use, so those below the bottom come first. */
  private void prune() {
    stackBottom = Long.MAX_VALUE;
    if (queues.size(LIR) > 0) {
      stackBottom = queues.firstTime(LIR);
      bottomBlock = queues.first(LIR);
    }
    while (queues.size(NON_RESIDENT) > 0 && queues.firstTime(NON_RESIDENT) < stackBottom) {
      listener.forgot(queues.removeFirst(NON_RESIDENT));
    }
  }

  @Override
  void drop(int block) {
    super.drop(block);
    prune();
  }
}
