package dev.iotrail.policies.internal.structure;

import dev.iotrail.policies.internal.Preloading;
import java.util.function.IntConsumer;

/**
 * ARC's lists and its target, for a whole cache or for a share of one that grows and shrinks. The
 * owner decides when to evict. A miss is {@link #adapt}, any {@link #evict}, then {@link #admit}.
 */
public final class ArcPartition {
  private static final int T1 = 0;
  private static final int T2 = 1;
  private static final int B1 = 2;
  private static final int B2 = 3;

  private final BlockQueues lists = new BlockQueues();
  private final IntConsumer forgot;
  private int capacity;

  /** The paper's p: the size that T1 should have. */
  private double target;

  /** {@code forgot} hears of each ghost that ages out, which happens only in {@link #admit}. */
  public ArcPartition(int capacity, IntConsumer forgot) {
    this.capacity = capacity;
    this.forgot = forgot;
  }

  /** Sets the paper's c, which bounds the target, and the history from the next admission on. */
  public void resize(int capacity) {
    this.capacity = capacity;
    target = Math.min(target, capacity);
  }

  public int size() {
    return lists.size(T1) + lists.size(T2);
  }

  /** The resident blocks that have been used once. */
  public int recent() {
    return lists.size(T1);
  }

  public double target() {
    return target;
  }

  public int ghosts() {
    return lists.size(B1) + lists.size(B2);
  }

  public boolean contains(int block) {
    return lists.queueOf(block) >>> 1 == 0;
  }

  public boolean isGhost(int block) {
    return lists.queueOf(block) >= B1;
  }

  /** Refers to a resident block. */
  public void hit(int block) {
    lists.moveToLast(T2, block);
  }

  /** If the missed block is a ghost, moves the target in favour of the list that lost it. */
  public void adapt(int missed) {
    int list = lists.queueOf(missed);
    if (list == B1) {
      target = Math.min(capacity, target + Math.max(1, (double) lists.size(B2) / lists.size(B1)));
    } else if (list == B2) {
      target = Math.max(0, target - Math.max(1, (double) lists.size(B1) / lists.size(B2)));
    }
  }

  /** The paper's REPLACE: makes a ghost of a resident block, to make room for the missed one. */
  public int evict(int missed) {
    int recent = lists.size(T1);
    boolean overTarget = recent > target || (recent == target && lists.queueOf(missed) == B2);
    boolean fromRecent = recent > 0 && (overTarget || lists.size(T2) == 0);
    int victim = lists.removeFirst(fromRecent ? T1 : T2);
    lists.addLast(fromRecent ? B1 : B2, victim);
    return victim;
  }

  /** Makes a block resident: as frequent if it was a ghost, else as recent. */
  public void admit(int block) {
    if (lists.contains(block)) {
      lists.moveToLast(T2, block);
      return;
    }
    lists.addLast(T1, block);
    while (lists.size(B1) > 0 && lists.size(T1) + lists.size(B1) > capacity) {
      forgot.accept(lists.removeFirst(B1));
    }
    while (lists.size(B2) > 0 && size() + ghosts() > 2L * capacity) {
      forgot.accept(lists.removeFirst(B2));
    }
  }

  /** Takes out a resident block or a ghost, telling nobody. Returns whether it was either. */
  public boolean remove(int block) {
    return lists.remove(block);
  }

  /** See {@link Preloading}. */
  public int preload(Preloading.Upcoming upcoming) {
    return lists.preload(upcoming);
  }
}
