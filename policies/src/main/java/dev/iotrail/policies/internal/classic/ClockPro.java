package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Partitioned;
import java.util.Map;

/**
 * Adaptive CLOCK-Pro, from sections 4.3 and 4.4 of its paper.
 *
 * <p>In the paper's one ring, a hand may pass any number of blocks of the wrong kind. Here each
 * kind has its own list, whose first block is where that hand points, and a stamp gives a block's
 * place in the ring. So a miss takes constant time on average.
 */
final class ClockPro extends ListPolicy implements Partitioned {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "clock-pro",
              "LIRS on a clock, with a share for cold blocks that adapts.",
              "Jiang, Chen and Zhang, USENIX 2005",
              ClockPro::new)
          .heap(260)
          .parameter("ghosts", "2", "evicted blocks remembered, times the capacity");

  private static final int HOT = 0;
  private static final int COLD = 1;
  private static final int NON_RESIDENT = 2;

  private static final int REFERENCED = 0;
  private static final int STAMP = 1;

  /** The stamp of a cold block that was given no test period. */
  private static final long UNTESTED = 0;

  private final int ghostLimit;
  private final int leastCold;
  private final int mostCold;

  /** The paper's m_c. */
  private int coldTarget;

  private long now;

  private ClockPro(BuiltInSetup setup) {
    super(setup, 3);
    ghostLimit = setup.share("ghosts", 0, 16);
    leastCold = Math.max(1, capacity / 100);
    mostCold = Math.max(leastCold, capacity - leastCold);
    coldTarget = leastCold;
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      lists.setField(block, REFERENCED, 1);
      return true;
    }
    boolean returnedInTest = lists.contains(block);
    if (returnedInTest) {
      lists.remove(block);
    }
    boolean full = lists.size(HOT) + lists.size(COLD) == capacity;
    if (full) {
      runColdHand();
    }
    if (returnedInTest) {
      promote(block);
    } else {
      boolean fillingHot = !full && lists.size(HOT) < capacity - coldTarget;
      placeAtHead(fillingHot ? HOT : COLD, block, ++now);
    }
    runTestHand();
    return false;
  }

  private void runColdHand() {
    int block = lists.removeFirst(COLD);
    while (lists.field(block, REFERENCED) != 0) {
      if (inTest(block)) {
        promote(block);
      } else {
        placeAtHead(COLD, block, UNTESTED);
      }
      block = lists.removeFirst(COLD);
    }
    listener.evicted(block);
    if (inTest(block)) {
      lists.addLast(NON_RESIDENT, block);
    } else {
      forget(block);
    }
  }

  private void promote(int block) {
    coldTarget = Math.min(mostCold, coldTarget + 1);
    placeAtHead(HOT, block, ++now);
    runHotHand();
  }

  private void runHotHand() {
    while (lists.size(HOT) > capacity - coldTarget) {
      int block = lists.removeFirst(HOT);
      if (lists.field(block, REFERENCED) != 0) {
        placeAtHead(HOT, block, ++now);
      } else {
        placeAtHead(COLD, block, UNTESTED);
      }
    }
    while (lists.size(NON_RESIDENT) > 0 && !inTest(lists.first(NON_RESIDENT))) {
      forget(lists.removeFirst(NON_RESIDENT));
    }
  }

  private void runTestHand() {
    while (lists.size(NON_RESIDENT) > ghostLimit) {
      forget(lists.removeFirst(NON_RESIDENT));
    }
  }

  /** A test period that ended without a use is a reason to keep fewer cold blocks. */
  private void forget(int block) {
    if (lists.longField(block, STAMP) != UNTESTED) {
      coldTarget = Math.max(leastCold, coldTarget - 1);
    }
    listener.forgot(block);
  }

  /** A test period lasts until the hot hand passes. */
  private boolean inTest(int block) {
    long hotHand = lists.size(HOT) == 0 ? UNTESTED : lists.longField(lists.first(HOT), STAMP);
    return lists.longField(block, STAMP) > hotHand;
  }

  private void placeAtHead(int list, int block, long stamp) {
    lists.addLast(list, block);
    lists.setField(block, REFERENCED, 0);
    lists.setLongField(block, STAMP, stamp);
  }

  @Override
  public boolean contains(int block) {
    int list = lists.listOf(block);
    return list == HOT || list == COLD;
  }

  @Override
  public Map<String, Integer> partitionSizes() {
    return twoPartitions("cold", lists.size(COLD), "hot", lists.size(HOT));
  }

  @Override
  public Map<String, Integer> targets() {
    return Map.of("cold", coldTarget);
  }
}
