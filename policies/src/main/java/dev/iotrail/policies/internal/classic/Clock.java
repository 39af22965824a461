package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;

/** Second chance. The hand is the front of a queue, and a block's mark is its bit. */
final class Clock extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "clock",
              "FIFO that gives a block another round if it was used during its last one.",
              "Corbato, MIT Project MAC 1968",
              Clock::new)
          .heap(120);

  private static final int RING = 0;

  private Clock(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (queues.contains(block)) {
      queues.setMark(block, 1);
      return true;
    }
    if (queues.size(RING) == capacity) {
      drop(victim());
    }
    queues.addLast(RING, block);
    return false;
  }

  private int victim() {
    int block = queues.first(RING);
    while (queues.mark(block) != 0) {
      queues.moveToLast(RING, block);
      block = queues.first(RING);
    }
    return block;
  }
}
