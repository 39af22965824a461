package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;

/** Second chance. The hand is the front of a queue, and a new block's bit is clear. */
final class Clock extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
          "clock",
          "FIFO that gives a block another round if it was used during its last one.",
          "Corbato, MIT Project MAC 1968",
          Clock::new);

  private static final int RING = 0;
  private static final int REFERENCED = 0;

  private Clock(Setup setup) {
    super(setup, 1);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (lists.contains(block)) {
      lists.setField(block, REFERENCED, 1);
      return true;
    }
    if (lists.size(RING) == capacity) {
      drop(victim());
    }
    lists.addLast(RING, block);
    lists.setField(block, REFERENCED, 0);
    return false;
  }

  private int victim() {
    int block = lists.first(RING);
    while (lists.field(block, REFERENCED) != 0) {
      lists.setField(block, REFERENCED, 0);
      lists.moveToLast(RING, block);
      block = lists.first(RING);
    }
    return block;
  }
}
