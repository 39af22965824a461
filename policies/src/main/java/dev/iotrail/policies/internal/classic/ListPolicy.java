package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockLists;

/** A policy that keeps each block that it knows, resident or not, in one of its linked lists. */
abstract class ListPolicy extends BasePolicy {
  final BlockLists lists;

  ListPolicy(BuiltInSetup setup, int fields) {
    super(setup);
    lists = new BlockLists(fields);
  }

  /** A policy with ghosts overrides this to leave them out. */
  @Override
  public boolean contains(int block) {
    return lists.contains(block);
  }

  @Override
  final boolean remove(int block) {
    boolean known = lists.contains(block);
    if (known) {
      lists.remove(block);
    }
    return known;
  }
}
