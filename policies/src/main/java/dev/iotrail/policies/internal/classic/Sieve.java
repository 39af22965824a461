package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockLists;

/** Like CLOCK, but survivors stay in place, so new blocks meet the hand sooner than old ones. */
final class Sieve extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "sieve",
              "A hand sweeps from old blocks to new ones and evicts the first not used since it passed.",
              "Zhang et al., NSDI 2024",
              Sieve::new)
          .heap(120);

  private static final int QUEUE = 0;
  private static final int VISITED = 0;

  private int hand = BlockLists.NONE;

  private Sieve(BuiltInSetup setup) {
    super(setup, 1);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (lists.contains(block)) {
      lists.setField(block, VISITED, 1);
      return true;
    }
    if (lists.size(QUEUE) == capacity) {
      evict();
    }
    lists.addLast(QUEUE, block);
    lists.setField(block, VISITED, 0);
    return false;
  }

  private void evict() {
    while (true) {
      if (hand == BlockLists.NONE) {
        hand = lists.first(QUEUE);
      }
      if (lists.field(hand, VISITED) == 0) {
        drop(hand);
        return;
      }
      lists.setField(hand, VISITED, 0);
      hand = lists.next(hand);
    }
  }

  @Override
  void drop(int block) {
    if (block == hand) {
      hand = lists.next(block);
    }
    super.drop(block);
  }
}
