package dev.iotrail.policies.internal.pattern;

import dev.iotrail.policies.internal.BuiltInSetup;
import dev.iotrail.policies.internal.structure.BlockQueues;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * {@code recent=auto}: an LRU list in which a block waits before it enters its partition. The list
 * is the top of a ghost LRU as large as the cache, so each reference also tells whether LRU would
 * have hit, which is what {@link WindowSize} goes by.
 *
 * <p>Blocks pass into their partitions only on a miss, so a hit moves one block in one queue.
 */
final class RecentWindow {
  /** The partitions behind the window. */
  interface Partitions {
    /** Takes a block whose latest reference was made at this time. */
    void enter(int block, int partition, long time);
  }

  /** Beside each block: the low bits of its time, and its partition's number in these. */
  private static final int PARTITION_BITS = 20;

  static final int PARTITIONS = 1 << PARTITION_BITS;

  private static final int WINDOW = 0;

  /** The rest of what LRU would hold, resident or not. */
  private static final int BELOW = 1;

  private final BlockQueues stack = new BlockQueues();
  private final int capacity;
  private final WindowSize wanted;
  private final ReturnSweep sweep;
  private final Partitions partitions;
  private final IntConsumer dropped;
  private long now;

  private RecentWindow(int capacity, Partitions partitions, IntConsumer dropped) {
    this.capacity = capacity;
    this.wanted = new WindowSize(capacity);
    this.sweep = new ReturnSweep(capacity);
    this.partitions = partitions;
    this.dropped = dropped;
  }

  /**
   * Null unless the user asks for one. {@code dropped} hears of blocks that leave the ghost LRU.
   */
  static @Nullable RecentWindow of(BuiltInSetup setup, Partitions partitions, IntConsumer dropped) {
    String recent = setup.values().getOrDefault("recent", "none");
    return switch (recent) {
      case "none" -> null;
      case "auto" -> new RecentWindow(setup.capacity(), partitions, dropped);
      default ->
          throw new IllegalArgumentException("recent must be none or auto, not '" + recent + "'");
    };
  }

  /** Sees a reference before its block is moved, and is told whether the block is held. */
  void see(int block, boolean hit, long now) {
    this.now = now;
    wanted.compare(hit, stack.contains(block));
    if (!hit) {
      shrinkTo(wanted.blocks());
    }
  }

  /** Makes the block, which is in no partition, the newest. */
  void add(int block, int partition) {
    boolean known = stack.remove(block);
    stack.addLast(WINDOW, block, now << PARTITION_BITS | partition);
    if (!known && size() + stack.size(BELOW) > capacity) {
      dropped.accept(stack.removeFirst(BELOW));
    }
  }

  /** Sees to it that the partitions have a block to evict. */
  void prepareEviction(boolean partitionsEmpty) {
    shrinkTo(Math.min(wanted.blocks(), partitionsEmpty ? size() - 1 : size()));
  }

  /** Takes a reference before {@link #see} does. The window stays as it is on a return sweep. */
  void follow(int file, long position) {
    wanted.hold(sweep.see(file, position));
  }

  /** Whether the latest reference is part of a {@link ReturnSweep}. */
  boolean returning() {
    return wanted.held();
  }

  /**
   * Whether the partitions should give up their oldest block. Their own choice is often a new one,
   * which LRU still holds, so making room with it would cause the very misses that the window is
   * growing to stop.
   */
  boolean catchingUp() {
    return !returning() && (wanted.behind() || size() < wanted.blocks());
  }

  /** When the block that LRU would evict next was last referenced; 0 if that is in the window. */
  long lruVictimTime() {
    return stack.size(BELOW) == 0 ? 0 : time(stack.firstTime(BELOW));
  }

  int size() {
    return stack.size(WINDOW);
  }

  boolean holds(int block) {
    return stack.queueOf(block) == WINDOW;
  }

  boolean remembers(int block) {
    return stack.contains(block);
  }

  /** Where a block that is held here is bound. */
  int partitionOf(int block) {
    return partition(stack.time(block));
  }

  /** When a block that is held here was last referenced. */
  long timeOf(int block) {
    return time(stack.time(block));
  }

  /** Takes out a block that is held here, for {@link #add} to put back. */
  boolean lift(int block) {
    return holds(block) && stack.remove(block);
  }

  void forget(int block) {
    stack.remove(block);
  }

  private void shrinkTo(int blocks) {
    while (size() > blocks) {
      long note = stack.firstTime(WINDOW);
      int block = stack.removeFirst(WINDOW);
      stack.addLast(BELOW, block, note);
      partitions.enter(block, partition(note), time(note));
    }
  }

  private static int partition(long note) {
    return (int) note & (PARTITIONS - 1);
  }

  private long time(long note) {
    return now - ((now - (note >>> PARTITION_BITS)) & -1L >>> PARTITION_BITS);
  }
}
