package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.ledger.Counts;
import dev.iotrail.agent.internal.cache.ledger.Ledger;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.NamedFile;
import dev.iotrail.trace.Op;
import org.jspecify.annotations.Nullable;

/**
 * The one lock around the ledger and all changes to the frames. Nothing under it does I/O or takes
 * another lock; a lane's or an inode's is taken first.
 *
 * <p>An error may strike anywhere, since the host's stack or heap may be nearly full. So each
 * method marks the store busy until it is done, and the next to find it busy starts the policy
 * afresh, with no blocks.
 */
final class Store {
  private final Ledger ledger;
  private final @Nullable Frames frames;
  private boolean busy;
  private boolean closed;
  private @Nullable Throwable cause;

  Store(Ledger ledger, @Nullable Frames frames) {
    this.ledger = ledger;
    this.frames = frames;
  }

  /** A hint, read without the lock. */
  boolean seemsBusy() {
    return busy;
  }

  /** Null once the store is closed. */
  synchronized @Nullable Account account(NamedFile file) {
    if (!enter()) {
      return null;
    }
    Account account = ledger.account(file);
    busy = false;
    return account;
  }

  /** Takes an operation that the kernel carried out. */
  synchronized void observed(
      Op op, NamedFile file, long offset, long length, @Nullable CallSite site) {
    if (!enter()) {
      return;
    }
    Account account = ledger.account(file);
    switch (op) {
      case OPEN -> ledger.opened(account, length);
      case READ -> unserved(account, offset, length, site);
      case WRITE -> ledger.written(account, offset, length, site);
      case TRUNCATE -> ledger.truncated(account, length);
      case DELETE -> ledger.deleted(account);
      default -> {}
    }
    busy = false;
  }

  /** Takes reads that were served whole, and returns the references since the latest miss. */
  synchronized long hits(Hits hits) {
    if (!enter()) {
      hits.clear();
      return 0;
    }
    hits.tell(ledger);
    busy = false;
    return ledger.referencesSinceMiss();
  }

  /** Takes a read that is about to fetch its gaps, and adds the blocks to read ahead to them. */
  synchronized void missed(
      Account account, long offset, int length, @Nullable CallSite site, Gaps gaps) {
    if (!enter()) {
      return;
    }
    long blocks = gaps.blocks();
    long fromMemory = length - gaps.bytesWithin(offset, offset + length);
    ledger.savings().read(fromMemory, blocks, ledger.read(account, offset, length, site, gaps));
    busy = false;
  }

  /**
   * Keeps the file's bytes from a block's start on, for those of their blocks that are resident.
   */
  synchronized void keep(Account account, long content, long offset, long address, int length) {
    if (frames == null || !enter()) {
      return;
    }
    for (int done = 0; done < length; done += Blocks.SIZE) {
      long position = Blocks.at(offset + done);
      int frame = ledger.frameFor(account, position);
      if (frame != Frames.NONE) {
        frames.store(
            frame, content, position, address + done, Math.min(Blocks.SIZE, length - done));
      }
    }
    busy = false;
  }

  /** Applies a write. A block without bytes gets some only if the write covers its start. */
  synchronized void patch(
      @Nullable Account account, long content, long offset, long address, int length) {
    if (frames == null || !enter()) {
      return;
    }
    for (int done = 0; done < length; ) {
      long position = Blocks.at(offset + done);
      int from = Blocks.within(offset + done);
      int piece = Math.min(Blocks.SIZE - from, length - done);
      int frame = frames.find(content, position);
      if (frame != Frames.NONE) {
        frames.patch(frame, from, address + done, piece);
      } else if (from == 0 && account != null) {
        frame = ledger.frameFor(account, position);
        if (frame != Frames.NONE) {
          frames.store(frame, content, position, address + done, piece);
        }
      }
      done += piece;
    }
    busy = false;
  }

  /** Drops the bytes of every block that the range touches. */
  synchronized void drop(long content, long from, long to) {
    if (frames == null || !enter()) {
      return;
    }
    for (long position = Blocks.at(from); position < Blocks.covering(to); position++) {
      int frame = frames.find(content, position);
      if (frame != Frames.NONE) {
        frames.blank(frame);
      }
    }
    busy = false;
  }

  synchronized long verified(boolean differed) {
    return ledger.savings().verified(differed);
  }

  /** Leaves a fault that no hook saw for the next one to report. */
  synchronized void fail(Throwable fault) {
    cause = cause == null ? fault : cause;
  }

  /** Null if the store is broken. */
  synchronized @Nullable Counts counts() {
    if (cause != null) {
      return null;
    }
    if (enter()) {
      busy = false;
    }
    return ledger.counts();
  }

  /** Frees the frames, which no lane may be reading. */
  synchronized void close() {
    if (frames != null && !closed) {
      frames.free();
    }
    closed = true;
  }

  private boolean enter() {
    if (closed) {
      return false;
    }
    if (cause != null) {
      throw new IllegalStateException("the policy failed", cause);
    }
    if (busy) {
      ledger.restart();
    }
    busy = true;
    return true;
  }

  private void unserved(Account account, long offset, long length, @Nullable CallSite site) {
    long misses = ledger.read(account, offset, length, site, Ledger.NOT_FETCHED);
    if (frames != null) {
      ledger.savings().read(0, Blocks.covering(offset + length) - Blocks.at(offset), misses);
    } else {
      // A shadow counts what a cache would save if every hit had its bytes.
      ledger.savings().read(Math.max(0, length - Blocks.start(misses)), misses, misses);
    }
  }
}
