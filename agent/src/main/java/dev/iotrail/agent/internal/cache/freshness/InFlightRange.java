package dev.iotrail.agent.internal.cache.freshness;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * A read from the file, or a change to it, that is under way. No lock is held meanwhile. Instead, a
 * change that ends <em>spoils</em> the ranges that it overlaps, whose bytes are then not kept.
 * Guarded by its file's freshness.
 */
public final class InFlightRange {
  /** The call that makes a change. */
  public interface Caller {
    /** If it is, and the range has not ended, its thread ran out of stack or heap. */
    boolean isOver();
  }

  final long from;
  final long to;
  final boolean change;
  final @Nullable Caller caller;
  boolean spoiled;
  @Nullable InFlightRange next;

  InFlightRange(long from, long to, @Nullable Caller caller) {
    this.from = from;
    this.to = to;
    this.change = caller != null;
    this.caller = caller;
  }

  /** Whole blocks are compared, since that is what a fill keeps. */
  boolean overlaps(long otherFrom, long otherTo) {
    return Blocks.at(from) < Blocks.covering(otherTo) && Blocks.at(otherFrom) < Blocks.covering(to);
  }
}
