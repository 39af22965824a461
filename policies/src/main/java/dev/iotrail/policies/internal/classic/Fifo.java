package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;

/** First in, first out. */
final class Fifo extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "fifo",
              "Evicts the block that came in first, however often it was used.",
              "Belady, IBM Systems Journal 1966",
              Fifo::new)
          .heap(120);

  private static final int QUEUE = 0;

  private Fifo(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (queues.contains(block)) {
      return true;
    }
    if (queues.size(QUEUE) == capacity) {
      dropped(queues.removeFirst(QUEUE));
    }
    queues.addLast(QUEUE, block);
    return false;
  }
}
