package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.structure.GhostList;

/** The paper's full version of 2Q. */
final class TwoQueue extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "2q",
              "New blocks pass through a FIFO; only those that return soon after enter the main LRU.",
              "Johnson and Shasha, VLDB 1994",
              TwoQueue::new)
          .parameter("in", "0.25", "share of the cache for new blocks (Kin)")
          .parameter("ghosts", "0.5", "evicted blocks remembered, times the capacity (Kout)");

  private static final int A1_IN = 0;
  private static final int AM = 1;
  private static final int A1_OUT = 2;

  private final int inLimit;
  private final GhostList out;

  private TwoQueue(Setup setup) {
    super(setup, 0);
    inLimit = setup.share("in", 0, 1);
    out = new GhostList(lists, A1_OUT, setup.share("ghosts", 0, 16), listener);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    int list = lists.listOf(block);
    if (list == AM) {
      lists.moveToLast(AM, block);
      return true;
    }
    if (list == A1_IN) {
      return true;
    }
    boolean returned = out.take(block);
    if (lists.size(A1_IN) + lists.size(AM) == capacity) {
      reclaim();
    }
    lists.addLast(returned ? AM : A1_IN, block);
    return false;
  }

  private void reclaim() {
    if (lists.size(A1_IN) > inLimit || lists.size(AM) == 0) {
      int victim = lists.removeFirst(A1_IN);
      listener.evicted(victim);
      out.add(victim);
    } else {
      drop(lists.first(AM));
    }
  }

  @Override
  public boolean contains(int block) {
    return lists.contains(block) && lists.listOf(block) != A1_OUT;
  }
}
