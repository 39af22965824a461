package dev.iotrail.agent.internal.cache.freshness;

import dev.iotrail.agent.internal.cache.memory.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * A read from the file, or a change to it, that is under way. No lock is held meanwhile. Instead, a
 * change that ends <em>spoils</em> the flights that it overlaps, whose bytes are then not kept.
 * Guarded by its inode.
 */
public final class Flight {
  final long from;
  final long to;
  final boolean change;
  boolean spoiled;
  @Nullable Flight next;

  Flight(long from, long to, boolean change) {
    this.from = from;
    this.to = to;
    this.change = change;
  }

  /** Whole blocks are compared, since that is what a fill keeps. */
  boolean overlaps(long otherFrom, long otherTo) {
    return Blocks.at(from) < Blocks.covering(otherTo) && Blocks.at(otherFrom) < Blocks.covering(to);
  }
}
