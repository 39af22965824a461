package dev.iotrail.agent.internal.cache.serve;

import dev.iotrail.agent.internal.cache.freshness.Inode;
import dev.iotrail.agent.internal.cache.freshness.Inodes;
import dev.iotrail.agent.internal.cache.ledger.Account;
import dev.iotrail.agent.internal.cache.ledger.Counts;
import dev.iotrail.agent.internal.cache.ledger.Ledger;
import dev.iotrail.agent.internal.cache.memory.Frames;
import dev.iotrail.agent.internal.cache.memory.Scratch;
import dev.iotrail.agent.internal.context.CallSite;
import dev.iotrail.agent.internal.hook.CachedFile;
import dev.iotrail.agent.internal.hook.FileCache;
import dev.iotrail.agent.internal.hook.FileStatus;
import dev.iotrail.agent.internal.hook.NamedFile;
import dev.iotrail.trace.Op;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What all descriptors share: the way from the hooks to the ledger and the frames. */
public final class Server implements FileCache {
  /**
   * How to serve.
   *
   * @param recording whether a trace is written too, whose order the policy must then follow
   */
  public record Manner(boolean usesContexts, boolean recording, boolean verifying) {}

  final Store store;
  final Inodes inodes;
  final HookedMappings mappings;
  final Manner manner;
  final Scratch.Pool scratch = new Scratch.Pool();

  private final boolean holdsBytes;
  private final Lane[] lanes;
  private final AtomicInteger readers = new AtomicInteger();

  /** Without frames, it is a shadow. */
  public Server(Ledger ledger, @Nullable Frames frames, Inodes inodes, Manner manner) {
    this.store = new Store(ledger, frames);
    this.inodes = inodes;
    this.mappings = new HookedMappings(inodes);
    this.manner = manner;
    this.holdsBytes = frames != null;
    int processors = Runtime.getRuntime().availableProcessors();
    this.lanes = new Lane[Math.min(256, Math.max(32, 4 * Integer.highestOneBit(processors)))];
    for (int i = 0; i < lanes.length; i++) {
      lanes[i] = new Lane(store, frames, !manner.recording());
    }
  }

  @Override
  public boolean holdsBytes() {
    return holdsBytes;
  }

  @Override
  public boolean usesContexts() {
    return manner.usesContexts();
  }

  @Override
  public void observed(Op op, NamedFile file, long offset, long length, @Nullable CallSite site) {
    boolean refers = (op == Op.READ || op == Op.WRITE) && length > 0;
    if (refers || op == Op.OPEN || op == Op.TRUNCATE || op == Op.DELETE) {
      lane().flush();
      store.observed(op, file, offset, length, site);
    }
  }

  @Override
  public CachedFile open(FileStatus status, CachedFile.@Nullable Reader reader) {
    Inode inode = inodes.of(status.device(), status.inode());
    inode.opened(Reads.stamp(status));
    Account account = reader == null ? null : store.account(reader.name());
    if (reader == null || account == null) {
      return new ServedFile(this, inode, null);
    }
    account.keepAlive(inode);
    return new ServedFile(
        this, inode, new Reads(this, inode, account, reader, readers.incrementAndGet()));
  }

  @Override
  public void checkAll() {
    inodes.beginRound();
  }

  @Override
  public CachedFile.@Nullable Mapping takeMapping(long address, long length) {
    return mappings.take(address, length);
  }

  /** Everything up to now, or null after a fault in the policy. */
  public @Nullable Counts counts() {
    try {
      for (Lane lane : lanes) {
        lane.flush();
      }
      return store.counts();
    } catch (RuntimeException fault) {
      store.fail(fault);
      return null;
    }
  }

  /** Frees the memory. Threads may still be inside a read; from here on they find nothing. */
  public void close() {
    for (Lane lane : lanes) {
      lane.close();
    }
    store.close();
    scratch.close();
  }

  Lane lane() {
    return lanes[(int) Thread.currentThread().getId() & (lanes.length - 1)];
  }
}
