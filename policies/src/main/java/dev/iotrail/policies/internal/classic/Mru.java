package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;

/** Most recently used: the best policy for one loop that does not fit. */
final class Mru extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "mru",
              "Evicts the block used last, so that part of a loop stays for good.",
              "Chou and DeWitt, VLDB 1985",
              Mru::new)
          .heap(120);

  private static final int STACK = 0;

  private Mru(BuiltInSetup setup) {
    super(setup, 0);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = lists.contains(block);
    if (hit) {
      lists.remove(block);
    } else if (lists.size(STACK) == capacity) {
      drop(lists.last(STACK));
    }
    lists.addLast(STACK, block);
    return hit;
  }

  /** Until it is used, a prefetched block goes last, or the next of its window would evict it. */
  @Override
  public void prefetch(Reference reference) {
    if (lists.size(STACK) == capacity) {
      drop(lists.last(STACK));
    }
    lists.addFirst(STACK, reference.block());
  }

  @Override
  public void usePrefetched(Reference reference) {
    lists.moveToLast(STACK, reference.block());
  }
}
