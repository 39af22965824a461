package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;

/** The paper's full version of 2Q. */
final class TwoQueue extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "2q",
              "New blocks pass through a FIFO; only those that return soon after enter the main LRU.",
              "Johnson and Shasha, VLDB 1994",
              TwoQueue::new)
          .heap(260)
          .parameter("in", "0.25", "share of the cache for new blocks (Kin)")
          .parameter("ghosts", "0.5", "evicted blocks remembered, times the capacity (Kout)");

  private static final int A1_IN = 0;
  private static final int AM = 1;
  private static final int A1_OUT = 2;

  private final int inLimit;
  private final int outLimit;

  private TwoQueue(BuiltInSetup setup) {
    super(setup);
    inLimit = setup.share("in", 0, 1);
    outLimit = setup.share("ghosts", 0, 16);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    int queue = queues.queueOf(block);
    if (queue == AM) {
      queues.moveToLast(AM, block);
      return true;
    }
    if (queue == A1_IN) {
      return true;
    }
    boolean returned = queues.remove(block);
    if (queues.size(A1_IN) + queues.size(AM) == capacity) {
      reclaim();
    }
    queues.addLast(returned ? AM : A1_IN, block);
    return false;
  }

  private void reclaim() {
    if (queues.size(A1_IN) > inLimit || queues.size(AM) == 0) {
      int victim = queues.removeFirst(A1_IN);
      listener.evicted(victim);
      queues.addLast(A1_OUT, victim);
      trim(A1_OUT, outLimit);
    } else {
      drop(queues.first(AM));
    }
  }
}
