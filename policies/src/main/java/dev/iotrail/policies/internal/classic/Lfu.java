package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.IndexedHeap;

/** Least frequently used, counting only while a block is resident. */
final class Lfu extends BasePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lfu",
              "Evicts the block used least often since it came in; of equals, the least recent.",
              "Mattson et al., IBM Systems Journal 1970",
              Lfu::new)
          .heap(120);

  // A heap key is the count above the time, which leaves room for 17 million million references.
  private static final int TIME_BITS = 44;
  private static final long TIME_MASK = (1L << TIME_BITS) - 1;
  private static final long HIGHEST_COUNT = Long.MAX_VALUE >> TIME_BITS;

  private final IndexedHeap rarestFirst = new IndexedHeap();
  private long now;

  private Lfu(BuiltInSetup setup) {
    super(setup);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = rarestFirst.contains(block);
    if (!hit && rarestFirst.size() == capacity) {
      drop(rarestFirst.min());
    }
    long count = hit ? Math.min(HIGHEST_COUNT, (rarestFirst.key(block) >> TIME_BITS) + 1) : 1;
    rarestFirst.put(block, (count << TIME_BITS) | (now++ & TIME_MASK));
    return hit;
  }

  @Override
  public boolean contains(int block) {
    return rarestFirst.contains(block);
  }

  @Override
  boolean remove(int block) {
    return rarestFirst.remove(block);
  }
}
