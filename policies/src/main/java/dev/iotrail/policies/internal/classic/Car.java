package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.Partitioned;
import java.util.Map;

/**
 * ARC with two clocks in place of its two LRU lists, and a whole-number target. Marks are the bits.
 */
final class Car extends QueuePolicy implements Partitioned {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "car",
              "ARC's adaptation on two clocks, so that a hit only sets a bit.",
              "Bansal and Modha, FAST 2004",
              Car::new)
          .heap(260);

  private static final int T1 = 0;
  private static final int T2 = 1;
  private static final int B1 = 2;
  private static final int B2 = 3;

  /** The paper's p: the size that T1 should have. */
  private int target;

  private Car(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      queues.setMark(block, 1);
      return true;
    }
    if (size(T1) + size(T2) == capacity) {
      replace();
    }
    if (queues.contains(block)) {
      adapt(queues.queueOf(block));
      queues.moveToLast(T2, block);
    } else {
      trimHistory();
      queues.addLast(T1, block);
    }
    return false;
  }

  private void replace() {
    while (true) {
      boolean fromRecent = size(T1) >= Math.max(1, target);
      int block = queues.first(fromRecent ? T1 : T2);
      if (queues.mark(block) == 0) {
        queues.moveToLast(fromRecent ? B1 : B2, block);
        listener.evicted(block);
        return;
      }
      queues.moveToLast(T2, block);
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
      listener.forgot(queues.removeFirst(B1));
    } else if (size(T1) + size(T2) + size(B1) + size(B2) == 2L * capacity) {
      listener.forgot(queues.removeFirst(B2));
    }
  }

  private int size(int queue) {
    return queues.size(queue);
  }

  @Override
  public Map<String, Integer> partitionSizes() {
    return twoPartitions("recent", size(T1), "frequent", size(T2));
  }

  @Override
  public Map<String, Integer> targets() {
    return Map.of("recent", target);
  }
}
