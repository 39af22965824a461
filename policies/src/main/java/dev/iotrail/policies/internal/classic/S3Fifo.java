package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockQueues;

/**
 * Three FIFO queues: a small one that filters, a main one that reinserts, and ghosts. A mark counts
 * hits.
 */
final class S3Fifo extends QueuePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "s3-fifo",
              "A small FIFO quickly evicts blocks used once; the rest circle in a main FIFO.",
              "Yang et al., SOSP 2023",
              S3Fifo::new)
          .heap(260)
          .parameter("small", "0.1", "share of the cache for the small queue")
          .parameter("ghosts", "0.9", "evicted blocks remembered, times the capacity")
          .parameter("promote", "2", "hits in the small queue that earn a place in the main one");

  private static final int SMALL = 0;
  private static final int MAIN = 1;
  private static final int GHOSTS = 2;

  private static final int MOST_HITS = BlockQueues.HIGHEST_MARK;

  private final int mainLimit;
  private final int promoteAt;
  private final int ghostLimit;

  private S3Fifo(BuiltInSetup setup) {
    super(setup);
    mainLimit = capacity - setup.share("small", 0, 1);
    promoteAt = setup.integer("promote", 1, MOST_HITS);
    ghostLimit = setup.share("ghosts", 0, 16);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      queues.setMark(block, Math.min(MOST_HITS, queues.mark(block) + 1));
      return true;
    }
    boolean returned = queues.remove(block);
    while (queues.size(SMALL) + queues.size(MAIN) == capacity) {
      if (queues.size(MAIN) > mainLimit || queues.size(SMALL) == 0) {
        evictMain();
      } else {
        evictSmall();
      }
    }
    queues.addLast(returned ? MAIN : SMALL, block);
    return false;
  }

  /** Evicts nothing if every block in the queue has earned promotion. */
  private void evictSmall() {
    while (queues.size(SMALL) > 0) {
      int block = queues.first(SMALL);
      if (queues.mark(block) < promoteAt) {
        queues.addLast(GHOSTS, queues.removeFirst(SMALL));
        listener.evicted(block);
        trim(GHOSTS, ghostLimit);
        return;
      }
      queues.addLast(MAIN, queues.removeFirst(SMALL));
    }
  }

  private void evictMain() {
    int block = queues.first(MAIN);
    while (queues.mark(block) > 0) {
      int hits = queues.mark(block);
      queues.addLast(MAIN, queues.removeFirst(MAIN));
      queues.setMark(block, hits - 1);
      block = queues.first(MAIN);
    }
    dropped(queues.removeFirst(MAIN));
  }
}
