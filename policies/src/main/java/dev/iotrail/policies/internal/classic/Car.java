package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;

/** ARC with two clocks in place of its two LRU lists, and a whole-number target. */
final class Car extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
          "car",
          "ARC's adaptation on two clocks, so that a hit only sets a bit.",
          "Bansal and Modha, FAST 2004",
          Car::new);

  private static final int T1 = 0;
  private static final int T2 = 1;
  private static final int B1 = 2;
  private static final int B2 = 3;

  private static final int REFERENCED = 0;

  /** The paper's p: the size that T1 should have. */
  private int target;

  private Car(Setup setup) {
    super(setup, 1);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      lists.setField(block, REFERENCED, 1);
      return true;
    }
    if (size(T1) + size(T2) == capacity) {
      replace();
    }
    if (lists.contains(block)) {
      adapt(lists.listOf(block));
      lists.moveToLast(T2, block);
    } else {
      trimHistory();
      lists.addLast(T1, block);
    }
    lists.setField(block, REFERENCED, 0);
    return false;
  }

  private void replace() {
    while (true) {
      boolean fromRecent = size(T1) >= Math.max(1, target);
      int block = lists.first(fromRecent ? T1 : T2);
      if (lists.field(block, REFERENCED) == 0) {
        lists.moveToLast(fromRecent ? B1 : B2, block);
        listener.evicted(block);
        return;
      }
      lists.setField(block, REFERENCED, 0);
      lists.moveToLast(T2, block);
    }
  }

  private void adapt(int ghosts) {
    if (ghosts == B1) {
      target += Math.min(capacity - target, Math.max(1, size(B2) / size(B1)));
    } else {
      target -= Math.min(target, Math.max(1, size(B1) / size(B2)));
    }
  }

  private void trimHistory() {
    if (size(T1) + size(B1) == capacity) {
      listener.forgot(lists.removeFirst(B1));
    } else if (size(T1) + size(T2) + size(B1) + size(B2) == 2L * capacity) {
      listener.forgot(lists.removeFirst(B2));
    }
  }

  private int size(int list) {
    return lists.size(list);
  }

  @Override
  public boolean contains(int block) {
    int list = lists.listOf(block);
    return list == T1 || list == T2;
  }
}
