package dev.iotrail.policies.internal.classic;

import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltIn;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.ArrayGrowth;
import dev.iotrail.policies.internal.structure.BlockLists;
import dev.iotrail.policies.internal.structure.IndexedHeap;

/**
 * LIRS with a steadier measure: the sum of a block's last two reuse distances.
 *
 * <p>The paper's stack holds two instances of a block, for its last two uses, and ends at the
 * oldest instance of a LIR block. Here an instance is a time, and two heaps find the oldest, which
 * spares the search that bounds the authors' stack. A block used once has a stand-in for its older
 * instance, which cannot earn it a promotion.
 */
final class Lirs2 extends BasePolicy {
  static final BuiltIn ENTRY =
      new BuiltIn(
              "lirs2",
              "Keeps the blocks whose last three uses were closest together.",
              "Zhong, Zhao and Jiang, SYSTOR 2021",
              Lirs2::new)
          .heap(900)
          .heapOf("stack", 1000)
          .parameter("hir", "0.01", "share of the cache for blocks on trial; at least 4 blocks")
          .parameter("stack", "8", "uses remembered, at most two a block, times the capacity");

  private static final int RESIDENT_HIR = 0;

  /** Real instances have even times, and a stand-in has the odd one before its block's first. */
  private static final long ABSENT = 0;

  private final int lirLimit;
  private final long stackLimit;
  private final BlockLists queue = new BlockLists();

  /** The LIR blocks, and the HIR blocks in the stack, each by its oldest instance. */
  private final IndexedHeap lir = new IndexedHeap();

  private final IndexedHeap hir = new IndexedHeap();

  /** By block in the stack: its newer instance. */
  private long[] lastUses = new long[0];

  private long instances;
  private long now;

  private Lirs2(BuiltInSetup setup) {
    super(setup);
    int hirLimit = Math.max(4, setup.share("hir", 0, 1));
    lirLimit = Math.max(capacity - hirLimit, Math.min(1, capacity - 1));
    stackLimit = setup.share("stack", 2, 16);
  }

  @Override
  public boolean reference(Reference reference) {
    int block = reference.block();
    now += 2;
    if (lir.contains(block)) {
      lir.put(block, lastUses[block]);
      lastUses[block] = now;
      prune();
      return true;
    }
    boolean hit = queue.contains(block);
    if (!hit && lir.size() + queue.size(RESIDENT_HIR) == capacity) {
      evict();
    }
    referToHir(block);
    prune();
    return hit;
  }

  private void referToHir(int block) {
    long previous = hir.contains(block) ? lastUses[block] : ABSENT;
    boolean promoted = previous != ABSENT && hir.key(block) < previous && hir.key(block) % 2 == 0;
    remove(block);
    lastUses = ArrayGrowth.toFit(lastUses, block);
    lastUses[block] = now;
    long older = previous == ABSENT ? now - 1 : previous;
    instances += 2;
    if (promoted || lir.size() < lirLimit) {
      lir.put(block, older);
      if (lir.size() > lirLimit) {
        demote(lir.min());
      }
    } else {
      hir.put(block, older);
      queue.addLast(RESIDENT_HIR, block);
    }
  }

  private void demote(int block) {
    hir.put(block, lir.key(block));
    lir.remove(block);
    queue.addLast(RESIDENT_HIR, block);
  }

  private void evict() {
    int victim = queue.removeFirst(RESIDENT_HIR);
    listener.evicted(victim);
    if (!hir.contains(victim)) {
      listener.forgot(victim);
    }
  }

  /** Drops the HIR instances below the oldest LIR one, and more while the stack is too long. */
  private void prune() {
    long bottom = lir.size() == 0 ? now : lir.key(lir.min());
    while (hir.size() > 0 && (hir.key(hir.min()) < bottom || instances > stackLimit)) {
      int block = hir.min();
      instances--;
      if (hir.key(block) < lastUses[block]) {
        hir.put(block, lastUses[block]);
      } else {
        hir.remove(block);
        if (!queue.contains(block)) {
          listener.forgot(block);
        }
      }
    }
  }

  @Override
  public boolean contains(int block) {
    return lir.contains(block) || queue.contains(block);
  }

  @Override
  boolean remove(int block) {
    boolean known = contains(block) || hir.contains(block);
    if (lir.remove(block)) {
      instances -= 2;
    } else if (hir.contains(block)) {
      instances -= hir.key(block) < lastUses[block] ? 2 : 1;
      hir.remove(block);
    }
    if (queue.contains(block)) {
      queue.remove(block);
    }
    return known;
  }

  @Override
  void drop(int block) {
    super.drop(block);
    prune();
  }
}
