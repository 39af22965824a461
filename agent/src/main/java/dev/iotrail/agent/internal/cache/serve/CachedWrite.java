package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.FileFreshness;
import dev.iotrail.agent.internal.cache.freshness.InFlightRange;
import dev.iotrail.agent.internal.cache.memory.TransferBuffer;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.event.FileEvent;
import org.jspecify.annotations.Nullable;

/** One write, which goes straight to the file. Afterwards its blocks are patched or dropped. */
final class CachedWrite implements Runnable, InFlightRange.Caller {
  /** The bytes of a longer write are not kept. */
  private static final int LONGEST_KEPT = 1 << 20;

  /** For a longer range it is quicker to drop the whole file than to look for each block. */
  private static final long LONGEST_DROPPED = 64 << 20;

  /** A truncation begins and ends under the file's monitor, so whoever sees one sees it over. */
  private static final InFlightRange.Caller TRUNCATION = () -> true;

  private final BlockCache cache;
  private final FileFreshness freshness;
  private final @Nullable FileEntry entry;
  private final FileEvent write;
  private final boolean appends;

  /** Negative for an append, and if it is not certain where the bytes go. */
  private final long offset;

  private final InFlightRange range;
  private final @Nullable TransferBuffer copy;

  /** Begins a write. Without an entry, only blocks that have bytes already get the new ones. */
  CachedWrite(
      BlockCache cache,
      FileFreshness freshness,
      @Nullable FileEntry entry,
      FileEvent write,
      boolean appends) {
    this.cache = cache;
    this.freshness = freshness;
    this.entry = entry;
    this.write = write;
    this.appends = appends;
    this.offset = write.offset;
    long length =
        write.vectored
            ? new IoVector(write.address, (int) write.requested).length()
            : write.requested;
    boolean useful = !write.vectored && (entry != null || freshness.everKept());
    // The copy will tell whether the application's buffer changed during the call.
    if (useful && offset >= 0 && length <= LONGEST_KEPT) {
      copy = cache.buffers.borrow((int) length);
      RawMemory.copyIn(write.bytes, source(), copy.address(), length);
    } else {
      copy = null;
    }
    long from = appends ? freshness.view().size() : Math.max(0, offset);
    long to = offset >= 0 && offset + length >= 0 ? offset + length : FileFreshness.END;
    // Last, so that a range never begins without a caller that can end it.
    this.range = freshness.beginChange(from, to, this);
  }

  static void truncated(BlockCache cache, FileFreshness freshness, long size) {
    synchronized (freshness) {
      InFlightRange range = freshness.beginChange(size, FileFreshness.END, TRUNCATION);
      if (drop(cache, freshness, size, freshness.view().size())) {
        freshness.endTruncation(range, size);
      } else {
        freshness.endUnknownChange(range);
      }
    }
  }

  @Override
  public boolean isOver() {
    return write.over;
  }

  @Override
  public void run() {
    long count = write.length;
    try (TransferBuffer bytes = copy) {
      boolean known =
          bytes != null
              && count > 0
              && RawMemory.mismatch(write.bytes, source(), bytes.address(), (int) count) < 0;
      synchronized (freshness) {
        if (appends) {
          freshness.endGrowth(range);
        } else if (offset >= 0 && count > 0 && apply(known ? bytes : null, count)) {
          freshness.endWrite(range, offset + count);
        } else {
          freshness.endUnknownChange(range);
        }
      }
    }
  }

  private long source() {
    return RawMemory.offsetOf(write.bytes, write.address);
  }

  private boolean apply(@Nullable TransferBuffer bytes, long count) {
    long content = freshness.view().content();
    if (bytes == null || !freshness.intact(range, content)) {
      return drop(cache, freshness, offset, offset + count);
    }
    freshness.willKeep();
    cache.store.patch(entry, content, offset, bytes.address(), (int) count);
    return true;
  }

  private static boolean drop(BlockCache cache, FileFreshness freshness, long from, long to) {
    if (freshness.everKept() && from < to) {
      if (to - from > LONGEST_DROPPED) {
        return false;
      }
      cache.store.drop(freshness.view().content(), from, to);
    }
    return true;
  }
}
