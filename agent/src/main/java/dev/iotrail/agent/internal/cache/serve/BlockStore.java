package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.memory.BlockMemory;
import dev.iotrail.agent.internal.cache.memory.Blocks;
import dev.iotrail.agent.internal.cache.policy.CacheCounts;
import dev.iotrail.agent.internal.cache.policy.FileEntry;
import dev.iotrail.agent.internal.cache.policy.LivePolicy;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.event.FileEvent;
import dev.iotrail.agent.internal.event.NamedFile;
import org.jspecify.annotations.Nullable;

/**
 * The one lock around the policy and all changes to the frames. Nothing under it does I/O or takes
 * another lock; a stripe's or an file's is taken first.
 *
 * <p>An error may strike anywhere, since the host's stack or heap may be nearly full. So each
 * method marks the store busy until it is done, and the next to find it busy starts the policy
 * afresh, with no blocks.
 */
final class BlockStore {
  private final LivePolicy policy;
  private final @Nullable BlockMemory memory;
  private boolean busy;
  private boolean closed;
  private @Nullable Throwable cause;

  BlockStore(LivePolicy policy, @Nullable BlockMemory memory) {
    this.policy = policy;
    this.memory = memory;
  }

  /** A hint, read without the lock. */
  boolean seemsBusy() {
    return busy;
  }

  /** Whether a miss would leave the policy calm. A hint, read without the lock. */
  boolean seemsRoomy() {
    return policy.isRoomy();
  }

  /** Null once the store is closed. */
  synchronized @Nullable FileEntry entry(NamedFile file) {
    if (!enter()) {
      return null;
    }
    FileEntry entry = policy.entry(file);
    busy = false;
    return entry;
  }

  /** Takes an operation that the kernel carried out. */
  synchronized void observed(FileEvent event, @Nullable CallSite site) {
    if (!enter()) {
      return;
    }
    long offset = event.offset;
    long length = event.length;
    FileEntry entry = policy.entry(event.file);
    switch (event.operation) {
      case OPEN -> policy.opened(entry, length);
      case READ -> unserved(entry, offset, length, site);
      case WRITE -> policy.written(entry, offset, length, site);
      case TRUNCATE -> policy.truncated(entry, length);
      case DELETE -> policy.deleted(entry);
      default -> {}
    }
    busy = false;
  }

  /** Takes reads that were served whole, and returns whether the policy is calm. */
  synchronized boolean hits(HitBatch hits) {
    if (!enter()) {
      hits.clear();
      return false;
    }
    hits.tell(policy);
    busy = false;
    return policy.isCalm();
  }

  /** Takes a read that is about to fetch its missing, and adds the blocks to read ahead to them. */
  synchronized void missed(
      FileEntry entry, long offset, int length, @Nullable CallSite site, MissingRuns missing) {
    if (!enter()) {
      return;
    }
    long blocks = missing.blocks();
    long fromMemory = length - missing.bytesWithin(offset, offset + length);
    policy.savings().read(fromMemory, blocks, policy.read(entry, offset, length, site, missing));
    busy = false;
  }

  /**
   * Keeps the file's bytes from a block's start on, for those of their blocks that are resident.
   * Other blocks that start from {@code scanStart} to before {@code scanEnd} get spare frames.
   */
  synchronized void keep(
      FileEntry entry,
      long content,
      long offset,
      long address,
      int length,
      long scanStart,
      long scanEnd) {
    if (memory == null || !enter()) {
      return;
    }
    for (int done = 0; done < length; done += Blocks.SIZE) {
      long position = Blocks.at(offset + done);
      int frame = policy.frameFor(entry, position);
      if (frame == BlockMemory.NONE && offset + done >= scanStart && offset + done < scanEnd) {
        frame = memory.spare();
      }
      if (frame != BlockMemory.NONE) {
        memory.store(
            frame, content, position, address + done, Math.min(Blocks.SIZE, length - done));
      }
    }
    busy = false;
  }

  /** Applies a write. A block without bytes gets some only if the write covers its start. */
  synchronized void patch(
      @Nullable FileEntry entry, long content, long offset, long address, int length) {
    if (memory == null || !enter()) {
      return;
    }
    for (int done = 0; done < length; ) {
      long position = Blocks.at(offset + done);
      int from = Blocks.within(offset + done);
      int piece = Math.min(Blocks.SIZE - from, length - done);
      int frame = memory.find(content, position);
      if (frame != BlockMemory.NONE) {
        memory.patch(frame, from, address + done, piece);
      } else if (from == 0 && entry != null) {
        frame = policy.frameFor(entry, position);
        if (frame != BlockMemory.NONE) {
          memory.store(frame, content, position, address + done, piece);
        }
      }
      done += piece;
    }
    busy = false;
  }

  /** Drops the bytes of every block that the range touches. */
  synchronized void drop(long content, long from, long to) {
    if (memory == null || !enter()) {
      return;
    }
    for (long position = Blocks.at(from); position < Blocks.covering(to); position++) {
      int frame = memory.find(content, position);
      if (frame != BlockMemory.NONE) {
        memory.blank(frame);
      }
    }
    busy = false;
  }

  synchronized long verified(boolean differed) {
    return policy.savings().verified(differed);
  }

  /** Leaves a fault that no hook saw for the next one to report. */
  synchronized void fail(Throwable fault) {
    cause = cause == null ? fault : cause;
  }

  /** Null if the store is broken. */
  synchronized @Nullable CacheCounts counts() {
    if (cause != null) {
      return null;
    }
    if (enter()) {
      busy = false;
    }
    return policy.counts();
  }

  /** Frees the memory, which no stripe may be reading. */
  synchronized void close() {
    if (memory != null && !closed) {
      memory.free();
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
      policy.restart();
    }
    busy = true;
    return true;
  }

  private void unserved(FileEntry entry, long offset, long length, @Nullable CallSite site) {
    long misses = policy.read(entry, offset, length, site, LivePolicy.NOT_FETCHED);
    if (memory != null) {
      policy.savings().read(0, Blocks.covering(offset + length) - Blocks.at(offset), misses);
    } else {
      // A shadow counts what a cache would save if every hit had its bytes.
      policy.savings().read(Math.max(0, length - Blocks.start(misses)), misses, misses);
    }
  }
}
