package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;

/** First in, first out. */
final class Fifo extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
          "fifo",
          "Evicts the block that came in first, however often it was used.",
          "Belady, IBM Systems Journal 1966",
          Fifo::new);

  private static final int QUEUE = 0;

  private Fifo(Setup setup) {
    super(setup, 0);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (lists.contains(block)) {
      return true;
    }
    if (lists.size(QUEUE) == capacity) {
      drop(lists.first(QUEUE));
    }
    lists.addLast(QUEUE, block);
    return false;
  }
}
