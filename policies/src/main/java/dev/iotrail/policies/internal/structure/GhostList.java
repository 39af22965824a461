package dev.iotrail.policies.internal.structure;

import dev.iotrail.policies.PolicyListener;

/** One of a {@link BlockLists}' lists, holding a bounded number of evicted blocks, oldest first. */
public final class GhostList {
  private final BlockLists lists;
  private final int list;
  private final int limit;
  private final PolicyListener listener;

  public GhostList(BlockLists lists, int list, int limit, PolicyListener listener) {
    this.lists = lists;
    this.list = list;
    this.limit = limit;
    this.listener = listener;
  }

  /**
   * Remembers a block that is in no list, and forgets the oldest beyond the limit. So that the
   * block being referenced is never forgotten, take it out first.
   */
  public void add(int block) {
    lists.addLast(list, block);
    if (lists.size(list) > limit) {
      listener.forgot(lists.removeFirst(list));
    }
  }
}
