package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.GhostList;

/** MQ, with a fixed lifetime where the paper also suggests learning one. */
final class MultiQueue extends ListPolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "mq",
              "Ranks blocks in LRU queues by the logarithm of their uses, and demotes idle ones.",
              "Zhou, Philbin and Li, USENIX 2001",
              MultiQueue::new)
          .heap(260)
          .parameter("queues", "8", "number of queues")
          .parameter("lifetime", "75", "references that a block may sit idle before it is demoted")
          .parameter("ghosts", "0.5", "evicted blocks remembered, times the capacity");

  private static final int USES = 0;
  private static final int EXPIRY = 1;

  /** Also the number of the ghosts' list, which follows the queues. */
  private final int queues;

  private final int lifetime;
  private final GhostList out;
  private int resident;
  private long now;

  private MultiQueue(BuiltInSetup setup) {
    super(setup, 3);
    queues = setup.integer("queues", 1, 30);
    lifetime = setup.integer("lifetime", 1, Integer.MAX_VALUE);
    out = new GhostList(lists, queues, setup.share("ghosts", 0, 16), listener);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = contains(block);
    int uses = 1;
    if (lists.contains(block)) {
      uses = Math.min(lists.field(block, USES) + 1, 1 << queues);
      lists.remove(block);
    }
    if (!hit) {
      if (resident == capacity) {
        evict();
      }
      resident++;
    }
    lists.setField(block, USES, uses);
    enqueue(Math.min(queues - 1, 31 - Integer.numberOfLeadingZeros(uses)), block);
    adjust();
    return hit;
  }

  private void evict() {
    int queue = 0;
    while (lists.size(queue) == 0) {
      queue++;
    }
    int victim = lists.removeFirst(queue);
    resident--;
    listener.evicted(victim);
    out.add(victim);
  }

  private void adjust() {
    now++;
    for (int queue = 1; queue < queues; queue++) {
      if (lists.size(queue) > 0 && lists.longField(lists.first(queue), EXPIRY) < now) {
        enqueue(queue - 1, lists.removeFirst(queue));
      }
    }
  }

  private void enqueue(int queue, int block) {
    lists.addLast(queue, block);
    lists.setLongField(block, EXPIRY, now + lifetime);
  }

  @Override
  public boolean contains(int block) {
    return lists.contains(block) && lists.listOf(block) != queues;
  }

  @Override
  void drop(int block) {
    resident--;
    super.drop(block);
  }
}
