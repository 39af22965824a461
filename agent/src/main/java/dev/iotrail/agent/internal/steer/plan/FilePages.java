package dev.iotrail.agent.internal.steer.plan;

import dev.iotrail.agent.internal.steer.hint.HintTarget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which blocks of one file the policy holds, and which evicted ones have not been dropped yet. */
final class FilePages {
  /** Linux's largest folio, which it drops only whole. */
  static final int FOLIO_BLOCKS = 512;

  /** By default Linux writes a page within 30 s, and looks for such pages every 5 s. */
  private static final long DIRTY_NANOS = 36_000_000_000L;

  /** Sums over every file. */
  static final class Totals {
    long chunks;
    long skippedBlocks;
  }

  final Totals totals;

  private final Map<Long, Chunk> chunks = new HashMap<>();
  private List<Chunk> due = new ArrayList<>();
  private List<Chunk> waiting = new ArrayList<>();
  private @Nullable Chunk latest;

  FilePages(Totals totals) {
    this.totals = totals;
  }

  void hold(long position) {
    Chunk chunk = at(position);
    chunk.held |= 1L << position;
    chunk.evicted &= ~(1L << position);
  }

  /** Forgets a block, and leaves it to Linux. */
  void release(long position) {
    Chunk chunk = find(position);
    if (chunk != null) {
      chunk.held &= ~(1L << position);
      removeIfEmpty(chunk);
    }
  }

  void evict(long from, long to) {
    for (long first = Chunk.firstOf(from); first < to; first += Chunk.BLOCKS) {
      Chunk chunk = at(first);
      chunk.held &= ~chunk.bits(from, to);
      chunk.evicted |= chunk.bits(from, to);
      makeDue(chunk);
    }
  }

  void written(long from, long to, long nanos) {
    for (long first = Chunk.firstOf(from); first < to; first += Chunk.BLOCKS) {
      Chunk chunk = find(first);
      if (chunk != null) {
        chunk.written |= chunk.bits(from, to);
        chunk.writtenNanos = nanos;
      }
    }
  }

  /** Takes blocks that were seen to be clean at that time. */
  void cleaned(long from, long to, long nanos) {
    for (long first = Chunk.firstOf(from); first < to; first += Chunk.BLOCKS) {
      Chunk chunk = find(first);
      if (chunk != null && chunk.writtenNanos - nanos <= 0) {
        chunk.written &= ~chunk.bits(from, to);
        makeDue(chunk);
      }
    }
  }

  /**
   * Takes a range that Linux has not wholly dropped. A long one is tried again only at its ends,
   * where a folio may lie across them.
   */
  void refused(long from, long to) {
    for (long first = Chunk.firstOf(from); first < to; first += Chunk.BLOCKS) {
      if (first >= from + FOLIO_BLOCKS) {
        first = Math.max(first, Chunk.firstOf(to - FOLIO_BLOCKS));
      }
      Chunk chunk = at(first);
      chunk.evicted |= chunk.bits(from, to) & ~chunk.held;
      chunk.refused = true;
      makeWait(chunk);
    }
  }

  /** Forgets the evicted blocks from this one on, which have left the file. */
  void cut(long from) {
    for (List<Chunk> list : List.of(due, waiting)) {
      for (Chunk chunk : list) {
        chunk.evicted &= ~chunk.bits(from, Long.MAX_VALUE / 2);
      }
    }
  }

  /** Gives up on the evicted blocks. */
  void skip() {
    retryWaiting();
    for (Chunk chunk : due) {
      totals.skippedBlocks += Long.bitCount(chunk.evicted);
      chunk.evicted = 0;
      chunk.due = false;
      removeIfEmpty(chunk);
    }
    due = new ArrayList<>();
  }

  long undroppedBlocks() {
    long blocks = 0;
    for (Chunk chunk : due) {
      blocks += chunk.waiting ? 0 : Long.bitCount(chunk.evicted);
    }
    for (Chunk chunk : waiting) {
      blocks += Long.bitCount(chunk.evicted);
    }
    return blocks;
  }

  boolean hasDue() {
    return !due.isEmpty();
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  void retryWaiting() {
    for (Chunk chunk : waiting) {
      chunk.waiting = false;
      makeDue(chunk);
    }
    waiting = new ArrayList<>();
  }

  /**
   * Moves the evicted blocks into a drop. Each range is widened over its neighbours that the policy
   * does not hold, which merges hints and takes along pages that came unseen.
   */
  void take(Drop drop, long syncedNanos) {
    List<Chunk> taken = due;
    due = new ArrayList<>();
    Collections.sort(taken);
    for (Chunk chunk : taken) {
      chunk.due = false;
      if (chunk.writtenNanos - syncedNanos <= 0
          || drop.takenNanos() - chunk.writtenNanos > DIRTY_NANOS) {
        chunk.written = 0;
      }
      long kept = kept(chunk, drop.targets());
      Ranges runs = new Ranges();
      runs.addRuns(chunk.first, ~kept, chunk.evicted);
      for (int i = 0; i < runs.count(); i++) {
        drop.clean()
            .add(
                chunk.refused ? gapStart(runs.from(i), drop.targets()) : runs.from(i),
                chunk.refused ? gapEnd(runs.to(i), drop.targets()) : runs.to(i));
      }
      drop.written().addRuns(chunk.first, chunk.evicted & chunk.written, -1);
      chunk.evicted &= kept;
      chunk.refused = false;
      if (chunk.evicted != 0) {
        makeWait(chunk);
      }
      removeIfEmpty(chunk);
    }
  }

  /** Adds every range below {@code end} that the policy does not hold. */
  void takeAllGaps(Drop drop, long end) {
    List<Chunk> all = new ArrayList<>(chunks.values());
    Collections.sort(all);
    long next = 0;
    for (Chunk chunk : all) {
      drop.clean().add(next, Math.min(end, chunk.first));
      drop.clean().addRuns(chunk.first, ~kept(chunk, drop.targets()) & chunk.bits(0, end), -1);
      next = chunk.first + Chunk.BLOCKS;
    }
    drop.clean().add(next, end);
  }

  /** The held blocks of a range; null if any block near them may be dirty. */
  @Nullable Ranges heldIfClean(long from, long to) {
    Ranges held = new Ranges();
    for (long first = Chunk.firstOf(from); first < to; first += Chunk.BLOCKS) {
      Chunk chunk = find(first);
      if (chunk != null && chunk.written != 0) {
        return null;
      }
      held.addRuns(first, chunk == null ? 0 : chunk.held & chunk.bits(from, to), -1);
    }
    return held;
  }

  /** Where the held blocks that start at {@code from} end, at {@code limit} or before. */
  long heldUpTo(long from, long limit) {
    long end = from;
    while (end < limit && isHeld(end)) {
      end++;
    }
    return end;
  }

  private boolean isHeld(long position) {
    Chunk chunk = find(position);
    return chunk != null && (chunk.held & 1L << position) != 0;
  }

  private long gapStart(long from, List<HintTarget> targets) {
    long start = from;
    for (int free = Chunk.BLOCKS; free == Chunk.BLOCKS && liesBetweenChunks(start); start -= free) {
      free = Long.numberOfLeadingZeros(keptAt(start - Chunk.BLOCKS, targets));
    }
    return start;
  }

  private long gapEnd(long to, List<HintTarget> targets) {
    long end = to;
    for (int free = Chunk.BLOCKS; free == Chunk.BLOCKS && liesBetweenChunks(end); end += free) {
      free = Long.numberOfTrailingZeros(keptAt(end, targets));
    }
    return end;
  }

  /** Whether a range that ends here could go on, within the same folio. */
  private static boolean liesBetweenChunks(long bound) {
    return bound % Chunk.BLOCKS == 0 && bound % FOLIO_BLOCKS != 0;
  }

  private long keptAt(long first, List<HintTarget> targets) {
    Chunk chunk = find(first);
    return kept(chunk == null ? new Chunk(first) : chunk, targets);
  }

  private static long kept(Chunk chunk, List<HintTarget> targets) {
    long kept = chunk.held | chunk.written;
    for (HintTarget target : targets) {
      kept |= chunk.bits(target.readingFrom(), target.readingTo());
    }
    return kept;
  }

  private void makeDue(Chunk chunk) {
    if (!chunk.due) {
      due.add(chunk);
      chunk.due = true;
    }
  }

  private void makeWait(Chunk chunk) {
    if (!chunk.waiting) {
      waiting.add(chunk);
      chunk.waiting = true;
    }
  }

  private @Nullable Chunk find(long position) {
    if (latest == null || latest.first != Chunk.firstOf(position)) {
      latest = chunks.get(position / Chunk.BLOCKS);
    }
    return latest;
  }

  private Chunk at(long position) {
    Chunk chunk = find(position);
    if (chunk == null) {
      chunk = new Chunk(Chunk.firstOf(position));
      chunks.put(position / Chunk.BLOCKS, chunk);
      totals.chunks++;
    }
    return chunk;
  }

  private void removeIfEmpty(Chunk chunk) {
    if (chunk.held == 0 && chunk.evicted == 0 && !chunk.due && !chunk.waiting) {
      chunks.remove(chunk.first / Chunk.BLOCKS);
      totals.chunks--;
      latest = null;
    }
  }
}
