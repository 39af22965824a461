package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.access.RawMemory;
import dev.iotrail.agent.internal.cache.freshness.Flight;
import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.hook.CachedFile;
import org.jspecify.annotations.Nullable;

/** One write, which goes straight to the file. Afterwards its blocks are patched or dropped. */
final class Change extends CachedFile.Write implements Flight.Caller {
  /** The bytes of a longer write are not kept. */
  private static final int LONGEST_KEPT = 1 << 20;

  /** For a longer range it is quicker to drop the whole file than to look for each block. */
  private static final long LONGEST_DROPPED = 64 << 20;

  /** A truncation begins and ends under the inode's monitor, so whoever sees one sees it over. */
  private static final Flight.Caller TRUNCATION = () -> true;

  private final Server server;
  private final Inode inode;
  private final @Nullable Account account;
  private final long offset;
  private final Flight flight;

  private final @Nullable Scratch copy;
  private final @Nullable Object base;
  private final long address;

  /**
   * Begins a write. Without an account, only blocks that have bytes already get the new ones.
   *
   * @param address where the bytes are, with {@code base}; 0 if they are in several buffers
   */
  Change(
      Server server,
      Inode inode,
      @Nullable Account account,
      long offset,
      long length,
      @Nullable Object base,
      long address) {
    this.server = server;
    this.inode = inode;
    this.account = account;
    this.offset = offset;
    this.base = base;
    this.address = address;
    boolean useful = address != 0 && (account != null || inode.everKept());
    // The copy will tell whether the application's buffer changed during the call.
    if (useful && offset != CachedFile.APPEND && length <= LONGEST_KEPT) {
      copy = server.scratch.borrow((int) length);
      RawMemory.copyIn(base, address, copy.address(), length);
    } else {
      copy = null;
    }
    boolean bounded = offset != CachedFile.APPEND && offset + length >= 0;
    // Last, so that a flight never begins without a caller that can end it.
    this.flight =
        inode.beginChange(
            offset == CachedFile.APPEND ? inode.view().size() : offset,
            bounded ? offset + length : Inode.END,
            this);
  }

  static void truncated(Server server, Inode inode, long size) {
    synchronized (inode) {
      Flight flight = inode.beginChange(size, Inode.END, TRUNCATION);
      if (drop(server, inode, size, inode.view().size())) {
        inode.endTruncation(flight, size);
      } else {
        inode.endUnknownChange(flight);
      }
    }
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public void end(long count) {
    try (Scratch bytes = copy) {
      boolean known =
          bytes != null
              && count > 0
              && RawMemory.mismatch(base, address, bytes.address(), (int) count) < 0;
      synchronized (inode) {
        if (offset == CachedFile.APPEND) {
          inode.endGrowth(flight);
        } else if (count > 0 && apply(known ? bytes : null, count)) {
          inode.endWrite(flight, offset + count);
        } else {
          inode.endUnknownChange(flight);
        }
      }
    }
  }

  private boolean apply(@Nullable Scratch bytes, long count) {
    long content = inode.view().content();
    if (bytes == null || !inode.intact(flight, content)) {
      return drop(server, inode, offset, offset + count);
    }
    inode.willKeep();
    server.store.patch(account, content, offset, bytes.address(), (int) count);
    return true;
  }

  private static boolean drop(Server server, Inode inode, long from, long to) {
    if (inode.everKept() && from < to) {
      if (to - from > LONGEST_DROPPED) {
        return false;
      }
      server.store.drop(inode.view().content(), from, to);
    }
    return true;
  }
}
