package dev.iotrail.policies.internal.pattern;

import static dev.iotrail.policies.internal.structure.BlockLists.NONE;

import dev.iotrail.policies.Policy;
import dev.iotrail.policies.PolicyListener;
import dev.iotrail.policies.Reference;
import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockLists;

/**
 * A policy that learns from each reference and then places its block. This part counts the
 * residents, talks to the listener, and keeps prefetched blocks waiting outside the partitions, so
 * that nothing is learnt from a block until it is really used.
 */
public abstract class PartitionedPolicy implements Policy {
  private static final int WAITING = 0;
  private static final int SINCE = 0;

  /** A read-ahead window or two. */
  private static final int WINDOWS = 64;

  protected final int capacity;

  private final PolicyListener listener;
  private final boolean heard;
  private final BlockLists prefetched = new BlockLists(2);
  private final int mostWaiting;
  private int residents;
  private long now;
  private int current = NONE;
  private int latest = NONE;

  protected PartitionedPolicy(BuiltInSetup setup) {
    capacity = setup.capacity();
    listener = setup.listener();
    heard = !listener.equals(BuiltInSetup.NO_LISTENER);
    mostWaiting = Math.max(capacity / 4, Math.min(WINDOWS, capacity / 2));
  }

  /** Whether the block is in a partition. */
  protected abstract boolean holds(int block);

  /** Whether any history is kept under the block's number. */
  protected abstract boolean remembers(int block);

  /** Learns from a real reference, made at a time counted in references from 1. */
  protected abstract void observe(Reference reference, long now);

  /** Puts or moves the block last observed where it belongs. */
  protected abstract void place(int block);

  /** Takes the victim out of its partition. At least one block is held. */
  protected abstract int evict();

  /** Takes out the block last observed, for {@link #place} to put back; false if it stays. */
  protected abstract boolean lift(int block);

  /** Removes the block from its partition, if it has one, and from the history. */
  protected abstract void drop(int block);

  @Override
  public final boolean reference(Reference reference) {
    int block = reference.block();
    boolean hit = stopWaiting(block) || holds(block);
    current = block;
    observe(reference, ++now);
    if (!hit) {
      makeRoom(false);
    }
    place(block);
    latest = block;
    current = NONE;
    return hit;
  }

  @Override
  public final void prefetch(Reference reference) {
    int block = reference.block();
    if (contains(block)) {
      return;
    }
    current = block;
    // The block being read is often the next victim, but the rest of it is about to be wanted.
    boolean spared = residents == capacity && capacity > 1 && latest != NONE && lift(latest);
    makeRoom(spared);
    if (spared) {
      place(latest);
    }
    prefetched.addLast(WAITING, block);
    prefetched.setLongField(block, SINCE, now);
    current = NONE;
  }

  @Override
  public final void usePrefetched(Reference reference) {
    reference(reference);
  }

  @Override
  public final boolean contains(int block) {
    return holds(block) || prefetched.contains(block);
  }

  @Override
  public final void invalidate(int block) {
    boolean resident = contains(block);
    if (!resident && !remembers(block)) {
      return;
    }
    stopWaiting(block);
    drop(block);
    if (resident) {
      leave(block);
    }
    listener.forgot(block);
  }

  /** Frees the block's number unless something still needs it. */
  protected final void release(int block) {
    if (heard && block != current && block != latest && !remembers(block) && !contains(block)) {
      listener.forgot(block);
    }
  }

  /** How many prefetched blocks have not been used yet. */
  protected final int waiting() {
    return prefetched.size(WAITING);
  }

  /** How many blocks are in the partitions. */
  protected final int held() {
    return residents - waiting();
  }

  /** The block being referenced or prefetched. */
  protected final int current() {
    return current;
  }

  private boolean stopWaiting(int block) {
    boolean waited = prefetched.contains(block);
    if (waited) {
      prefetched.remove(block);
    }
    return waited;
  }

  private void makeRoom(boolean oneLifted) {
    if (residents == capacity) {
      boolean noneHeld = held() == (oneLifted ? 1 : 0);
      int victim = noneHeld || prefetchIsWasted() ? prefetched.removeFirst(WAITING) : evict();
      leave(victim);
      release(victim);
    }
    residents++;
  }

  private boolean prefetchIsWasted() {
    int oldest = prefetched.first(WAITING);
    return oldest != NONE
        && (waiting() > mostWaiting || now - prefetched.longField(oldest, SINCE) > capacity);
  }

  private void leave(int block) {
    residents--;
    if (block == latest) {
      latest = NONE;
    }
    listener.evicted(block);
  }
}
