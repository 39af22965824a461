package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.internal.BuiltInSetup;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the classic policies share: a capacity, a listener, and the way a block is given up. */
abstract class BasePolicy implements Policy {
  final int capacity;
  final PolicyListener listener;

  BasePolicy(BuiltInSetup setup) {
    capacity = setup.capacity();
    listener = setup.listener();
  }

  /** Takes a resident block or a ghost out of the policy, and returns whether it was either. */
  abstract boolean remove(int block);

  @Override
  public final void invalidate(int block) {
    if (contains(block)) {
      drop(block);
    } else if (remove(block)) {
      listener.forgot(block);
    }
  }

  /** Evicts a resident block and keeps no history of it. */
  void drop(int block) {
    remove(block);
    dropped(block);
  }

  /** Reports a block that has just been taken out, and of which no history is kept. */
  final void dropped(int block) {
    listener.evicted(block);
    listener.forgot(block);
  }

  static Map<String, Integer> twoPartitions(String first, int size, String second, int otherSize) {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    sizes.put(first, size);
    sizes.put(second, otherSize);
    return sizes;
  }
}
