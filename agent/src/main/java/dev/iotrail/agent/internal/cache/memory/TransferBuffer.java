package dev.iotrail.agent.internal.cache.memory;

import dev.iotrail.agent.internal.access.RawMemory;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Aligned native memory, borrowed for one call. Bytes enter the cache only from here, never from
 * the application's buffer, which another of its threads could be changing.
 */
public final class TransferBuffer implements AutoCloseable {
  /** The most that one call borrows. */
  public static final int LARGEST = 8 << 20;

  private static final int POOLED_BYTES = 256 << 10;
  private static final int SLOTS = 8;

  /** Keeps the slots on separate cache lines. */
  private static final int SPACING = 32;

  private final Pool pool;
  private final long allocation;
  private final int bytes;

  private TransferBuffer(Pool pool, int bytes) {
    this.pool = pool;
    this.bytes = bytes;
    this.allocation = RawMemory.allocate(bytes + (long) Blocks.SIZE);
  }

  public long address() {
    return Blocks.alignUp(allocation);
  }

  @Override
  public void close() {
    if (bytes != POOLED_BYTES || !pool.idle.compareAndSet(Pool.slot(), null, this)) {
      RawMemory.free(allocation);
    } else if (pool.closed) {
      pool.close();
    }
  }

  /** Keeps a few areas between calls. Any thread may use it. */
  public static final class Pool {
    private final AtomicReferenceArray<TransferBuffer> idle =
        new AtomicReferenceArray<>(SLOTS * SPACING);
    private volatile boolean closed;

    public TransferBuffer borrow(int bytes) {
      TransferBuffer pooled = bytes > POOLED_BYTES ? null : idle.getAndSet(slot(), null);
      return pooled != null ? pooled : new TransferBuffer(this, Math.max(bytes, POOLED_BYTES));
    }

    /** Frees the idle areas now, and the borrowed ones as they return. */
    public void close() {
      closed = true;
      for (int slot = 0; slot < idle.length(); slot += SPACING) {
        TransferBuffer scratch = idle.getAndSet(slot, null);
        if (scratch != null) {
          RawMemory.free(scratch.allocation);
        }
      }
    }

    private static int slot() {
      return (System.identityHashCode(Thread.currentThread()) & (SLOTS - 1)) * SPACING;
    }
  }
}
