package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.structure.BlockLists;

/** A policy that keeps each block that it knows, resident or not, in one of its lists. */
abstract class ListPolicy implements Policy {
  final int capacity;
  final PolicyListener listener;
  final BlockLists lists;

  ListPolicy(Setup setup, int fields) {
    capacity = setup.capacity();
    listener = setup.listener();
    lists = new BlockLists(fields);
  }

  /** A policy with ghosts overrides this to leave them out. */
  @Override
  public boolean contains(int block) {
    return lists.contains(block);
  }

  @Override
  public void invalidate(int block) {
    if (contains(block)) {
      drop(block);
    } else if (lists.contains(block)) {
      lists.remove(block);
      listener.forgot(block);
    }
  }

  /** Evicts a resident block and keeps no history of it. */
  void drop(int block) {
    lists.remove(block);
    listener.evicted(block);
    listener.forgot(block);
  }
}
