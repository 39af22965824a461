package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.Setup;
import dev.iotrail.policies.internal.structure.GhostList;

/** Three FIFO queues: a small one that filters, a main one that reinserts, and ghosts. */
final class S3Fifo extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "s3-fifo",
              "A small FIFO quickly evicts blocks used once; the rest circle in a main FIFO.",
              "Yang et al., SOSP 2023",
              S3Fifo::new)
          .parameter("small", "0.1", "share of the cache for the small queue")
          .parameter("ghosts", "0.9", "evicted blocks remembered, times the capacity")
          .parameter("promote", "2", "hits in the small queue that earn a place in the main one");

  private static final int SMALL = 0;
  private static final int MAIN = 1;
  private static final int GHOSTS = 2;

  private static final int HITS = 0;
  private static final int MOST_HITS = 3;

  private final int mainLimit;
  private final int promoteAt;
  private final GhostList ghosts;

  private S3Fifo(Setup setup) {
    super(setup, 1);
    mainLimit = capacity - setup.share("small", 0, 1);
    promoteAt = setup.integer("promote", 1, MOST_HITS);
    ghosts = new GhostList(lists, GHOSTS, setup.share("ghosts", 0, 16), listener);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      lists.setField(block, HITS, Math.min(MOST_HITS, lists.field(block, HITS) + 1));
      return true;
    }
    boolean returned = ghosts.take(block);
    while (lists.size(SMALL) + lists.size(MAIN) == capacity) {
      if (lists.size(MAIN) > mainLimit || lists.size(SMALL) == 0) {
        evictMain();
      } else {
        evictSmall();
      }
    }
    lists.addLast(returned ? MAIN : SMALL, block);
    lists.setField(block, HITS, 0);
    return false;
  }

  /** Evicts nothing if every block in the queue has earned promotion. */
  private void evictSmall() {
    while (lists.size(SMALL) > 0) {
      int block = lists.removeFirst(SMALL);
      if (lists.field(block, HITS) < promoteAt) {
        listener.evicted(block);
        ghosts.add(block);
        return;
      }
      lists.addLast(MAIN, block);
      lists.setField(block, HITS, 0);
    }
  }

  private void evictMain() {
    int block = lists.first(MAIN);
    while (lists.field(block, HITS) > 0) {
      lists.setField(block, HITS, lists.field(block, HITS) - 1);
      lists.moveToLast(MAIN, block);
      block = lists.first(MAIN);
    }
    drop(block);
  }

  @Override
  public boolean contains(int block) {
    int list = lists.listOf(block);
    return list == SMALL || list == MAIN;
  }
}
