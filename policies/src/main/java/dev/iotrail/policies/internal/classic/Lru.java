package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltIn.Trait;
import dev.iotrail.policies.internal.BuiltInSetup;

/** Least recently used. */
final class Lru extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lru",
              "Evicts the block that has gone unused the longest.",
              "Mattson et al., IBM Systems Journal 1970",
              Lru::new)
          .heap(120)
          .with(Trait.SEES_REPEATS);

  private static final int STACK = 0;

  private Lru(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = queues.remove(block);
    if (!hit && queues.size(STACK) == capacity) {
      dropped(queues.removeFirst(STACK));
    }
    queues.addLast(STACK, block);
    return hit;
  }

  @Override
  public void usePrefetched(Reference reference) {
    queues.moveToLast(STACK, reference.block());
  }
}
