package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.structure.BlockLists;
import dev.iotrail.policies.internal.structure.GhostList;

/**
 * Low inter-reference recency set.
 *
 * <p>The paper's stack S holds the LIR blocks and every HIR block used since the oldest of them.
 * Here only the LIR blocks are linked, and a HIR block's time says whether it is in S. That makes
 * the same choices with each block in one list, not two, and so with half the cache misses.
 */
final class Lirs extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lirs",
              "Keeps the blocks whose last two uses were closest together.",
              "Jiang and Zhang, SIGMETRICS 2002",
              Lirs::new)
          .parameter("hir", "0.01", "share of the cache for blocks on trial; at least 2 blocks")
          .parameter("ghosts", "2", "evicted blocks remembered, times the capacity, plus 4096");

  private static final int LIR = 0;
  private static final int RESIDENT_HIR = 1;
  private static final int NON_RESIDENT = 2;

  private static final int LAST_USE = 0;

  /** The paper does not bound its stack, and a small cache needs this much to behave likewise. */
  private static final int EXTRA_GHOSTS = 4096;

  private final int lirLimit;
  private final GhostList ghosts;
  private long now;

  /** The last use of the oldest LIR block. */
  private long stackBottom;

  private Lirs(Setup setup) {
    super(setup, 2);
    int hirLimit = Math.max(2, setup.share("hir", 0, 1));
    lirLimit = Math.max(capacity - hirLimit, Math.min(1, capacity - 1));
    int limit =
        (int) Math.min(Integer.MAX_VALUE, (long) setup.share("ghosts", 0, 16) + EXTRA_GHOSTS);
    ghosts = new GhostList(lists, NON_RESIDENT, limit, listener);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    int list = lists.listOf(block);
    if (list == LIR) {
      hitLir(block);
      return true;
    }
    boolean wasInStack = false;
    if (list != BlockLists.NONE) {
      wasInStack = inStack(block);
      lists.remove(block);
    }
    if (lists.size(LIR) + lists.size(RESIDENT_HIR) == capacity) {
      evict();
    }
    lists.setLongField(block, LAST_USE, ++now);
    if (wasInStack || lists.size(LIR) < lirLimit) {
      promote(block);
    } else {
      lists.addLast(RESIDENT_HIR, block);
    }
    return list == RESIDENT_HIR;
  }

  private void hitLir(int block) {
    boolean wasBottom = lists.previous(block) == BlockLists.NONE;
    lists.moveToLast(LIR, block);
    lists.setLongField(block, LAST_USE, ++now);
    if (wasBottom) {
      prune();
    }
  }

  private void promote(int block) {
    lists.addLast(LIR, block);
    if (lists.size(LIR) > lirLimit) {
      lists.addLast(RESIDENT_HIR, lists.removeFirst(LIR));
    }
    prune();
  }

  private void evict() {
    int victim = lists.removeFirst(RESIDENT_HIR);
    listener.evicted(victim);
    if (inStack(victim)) {
      ghosts.add(victim);
    } else {
      listener.forgot(victim);
    }
  }

  /** Ghosts arise in the order of their last use, so those below the bottom come first. */
  private void prune() {
    stackBottom =
        lists.size(LIR) == 0 ? Long.MAX_VALUE : lists.longField(lists.first(LIR), LAST_USE);
    while (lists.size(NON_RESIDENT) > 0 && !inStack(lists.first(NON_RESIDENT))) {
      listener.forgot(lists.removeFirst(NON_RESIDENT));
    }
  }

  private boolean inStack(int hirBlock) {
    return lists.longField(hirBlock, LAST_USE) > stackBottom;
  }

  @Override
  public boolean contains(int block) {
    int list = lists.listOf(block);
    return list == LIR || list == RESIDENT_HIR;
  }

  @Override
  void drop(int block) {
    super.drop(block);
    prune();
  }
}
